using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using Noma.Core.Schemes;
using Noma.Studies;

namespace Noma.Plugins;

/// <summary>Loads the schemes of a user's assembly. It shares our libraries; its others are found beside it.</summary>
internal static class AssemblyPlugin
{
    public static Scheme[] Load(string path)
    {
        Scheme[] schemes;
        try
        {
            schemes = SchemesIn(path);
        }
        catch (Exception error)
        {
            string reason =
                error is BadImageFormatException
                    ? "it is not a .NET assembly, nor a .py or .m file"
                    : error.GetBaseException().Message;
            throw new InputException($"{path}: cannot load the plug-in: {reason}", error);
        }

        if (schemes.Length == 0)
        {
            throw new InputException(
                $"{path}: the plug-in has no public class that implements {typeof(INomaScheme).FullName} "
                    + $"or {nameof(ITransmissionScheme)}"
            );
        }

        return schemes;
    }

    private static Scheme[] SchemesIn(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        AssemblyLoadContext context = new(path);
        context.Resolving += (_, name) =>
        {
            string beside = PathOf(name, folder);
            return File.Exists(beside) && name.Name != "Noma.Core" ? context.LoadFromAssemblyPath(beside) : null;
        };

        // The bytes that are hashed are the bytes that run, even if the file is rebuilt meanwhile.
        FileStamp stamp = FileStamp.Of(path);
        byte[] image = File.ReadAllBytes(path);
        Assembly assembly = context.LoadFromStream(new MemoryStream(image));
        AssemblyBuild build = new(Build(image, assembly, context, folder), Path.GetFullPath(path), stamp);
        return
        [
            .. assembly.GetExportedTypes().Where(type => !type.IsAbstract).SelectMany(type => SchemesOf(type, build)),
        ];
    }

    private static IEnumerable<Scheme> SchemesOf(Type type, AssemblyBuild build)
    {
        if (type.IsAssignableTo(typeof(INomaScheme)))
        {
            yield return CSharpScheme.Of(() => (INomaScheme)Activator.CreateInstance(type)!, build);
        }

        if (type.IsAssignableTo(typeof(ITransmissionScheme)))
        {
            yield return CSharpScheme.Of(() => (ITransmissionScheme)Activator.CreateInstance(type)!, build);
        }
    }

    /// <summary>A hash of the assembly and of the libraries of its own that it calls.</summary>
    private static string Build(byte[] image, Assembly assembly, AssemblyLoadContext context, string folder)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(image);
        HashSet<string> seen = [];
        Queue<Assembly> open = new([assembly]);
        while (open.TryDequeue(out Assembly? caller))
        {
            foreach (AssemblyName name in caller.GetReferencedAssemblies())
            {
                if (!seen.Add(name.FullName) || !File.Exists(PathOf(name, folder)))
                {
                    continue;
                }

                Assembly library = context.LoadFromAssemblyName(name);
                if (AssemblyLoadContext.GetLoadContext(library) != AssemblyLoadContext.Default)
                {
                    hash.AppendData(File.ReadAllBytes(library.Location));
                    open.Enqueue(library);
                }
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }

    private static string PathOf(AssemblyName name, string folder) => Path.Combine(folder, $"{name.Name}.dll");
}
