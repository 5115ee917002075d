using System.Reflection;
using System.Reflection.Emit;
using PureHDF.VOL.Native;

namespace Noma.Formats.Hdf5;

/// <summary>
/// PureHDF allocates whatever size a file claims before it reads, so one damaged byte can cost 2 GiB. Those sizes all
/// pass through its stream driver, which is internal; this derives from it at run time to let <see
/// cref="GuardedStream"/> see them first.
/// </summary>
internal static class GuardedDriver
{
    private static readonly Assembly PureHdf = typeof(NativeFile).Assembly;
    private static readonly Type Driver = Derive(PureHdf.GetType("PureHDF.VFD.H5StreamDriver", throwOnError: true)!);

    /// <summary>The result owns nothing but the stream, and so needs no disposing.</summary>
    public static NativeFile Open(GuardedStream stream)
    {
        MethodInfo open = typeof(NativeFile).GetMethod(
            "InternalOpen",
            BindingFlags.Static | BindingFlags.NonPublic,
            [Driver.BaseType!.BaseType!, typeof(string), typeof(bool), typeof(PureHDF.H5ReadOptions)]
        )!;
        object? driver = Activator.CreateInstance(
            Driver,
            stream,
            (Action<int>)stream.CheckAllocation,
            (Action<uint>)stream.CheckWord
        );
        return (NativeFile)open.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [driver, "", false, null], null)!;
    }

    private static Type Derive(Type parent)
    {
        AssemblyBuilder assembly = AssemblyBuilder.DefineDynamicAssembly(
            new("Noma.Formats.GuardedDriver"),
            AssemblyBuilderAccess.Run
        );
        ModuleBuilder module = assembly.DefineDynamicModule("Driver");
        assembly.SetCustomAttribute(new(DefineAccessAttribute(module), [PureHdf.GetName().Name]));
        TypeBuilder type = module.DefineType("Driver", TypeAttributes.Sealed, parent);
        FieldBuilder checkAllocation = type.DefineField(
            "checkAllocation",
            typeof(Action<int>),
            FieldAttributes.Private
        );
        FieldBuilder checkWord = type.DefineField("checkWord", typeof(Action<uint>), FieldAttributes.Private);

        // Driver(stream, checkAllocation, checkWord) : base(stream, leaveOpen: true)
        ILGenerator code = type.DefineConstructor(
                MethodAttributes.Public,
                CallingConventions.Standard,
                [typeof(Stream), checkAllocation.FieldType, checkWord.FieldType]
            )
            .GetILGenerator();
        code.Then(OpCodes.Ldarg_0, OpCodes.Ldarg_1, OpCodes.Ldc_I4_1)
            .Emit(OpCodes.Call, parent.GetConstructor([typeof(Stream), typeof(bool)])!);
        code.Then(OpCodes.Ldarg_0, OpCodes.Ldarg_2).Emit(OpCodes.Stfld, checkAllocation);
        code.Then(OpCodes.Ldarg_0, OpCodes.Ldarg_3).Emit(OpCodes.Stfld, checkWord);
        code.Emit(OpCodes.Ret);

        // ReadBytes(count) { checkAllocation(count); return base.ReadBytes(count); }
        code = Override(type, parent.GetMethod("ReadBytes")!);
        code.Then(OpCodes.Ldarg_0).Emit(OpCodes.Ldfld, checkAllocation);
        code.Then(OpCodes.Ldarg_1).Emit(OpCodes.Callvirt, checkAllocation.FieldType.GetMethod("Invoke")!);
        code.Then(OpCodes.Ldarg_0, OpCodes.Ldarg_1).Emit(OpCodes.Call, parent.GetMethod("ReadBytes")!);
        code.Emit(OpCodes.Ret);

        // ReadUInt32() { uint word = base.ReadUInt32(); checkWord(word); return word; }
        code = Override(type, parent.GetMethod("ReadUInt32")!);
        code.DeclareLocal(typeof(uint));
        code.Then(OpCodes.Ldarg_0).Emit(OpCodes.Call, parent.GetMethod("ReadUInt32")!);
        code.Then(OpCodes.Stloc_0, OpCodes.Ldarg_0).Emit(OpCodes.Ldfld, checkWord);
        code.Then(OpCodes.Ldloc_0).Emit(OpCodes.Callvirt, checkWord.FieldType.GetMethod("Invoke")!);
        code.Then(OpCodes.Ldloc_0, OpCodes.Ret);
        return type.CreateType();
    }

    /// <summary>The runtime honours this attribute by its name, but no library declares it.</summary>
    private static ConstructorInfo DefineAccessAttribute(ModuleBuilder module)
    {
        TypeBuilder type = module.DefineType(
            "System.Runtime.CompilerServices.IgnoresAccessChecksToAttribute",
            TypeAttributes.Public,
            typeof(Attribute)
        );
        type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, [typeof(string)])
            .GetILGenerator()
            .Emit(OpCodes.Ret);
        return type.CreateType().GetConstructors()[0];
    }

    private static ILGenerator Override(TypeBuilder type, MethodInfo method) =>
        type.DefineMethod(
                method.Name,
                MethodAttributes.Public | MethodAttributes.Virtual,
                method.ReturnType,
                [.. method.GetParameters().Select(parameter => parameter.ParameterType)]
            )
            .GetILGenerator();

    private static ILGenerator Then(this ILGenerator code, params OpCode[] instructions)
    {
        Array.ForEach(instructions, code.Emit);
        return code;
    }
}
