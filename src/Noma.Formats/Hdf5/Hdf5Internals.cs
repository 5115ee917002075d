using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Noma.Formats.Hdf5;

/// <summary>
/// What PureHDF knows but does not publish. Only this file and <see cref="GuardedDriver"/> depend on its private names;
/// the HDF5 tests fail if a new version changes one.
/// </summary>
internal static class Hdf5Internals
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Type NamedReference = typeof(NativeFile).Assembly.GetType(
        "PureHDF.VOL.Native.NativeNamedReference",
        throwOnError: true
    )!;

    /// <summary>Raw reads return the bytes as stored, and typed reads refuse big-endian data.</summary>
    public static bool IsBigEndian(IH5DataType type) =>
        Get(Get(Get(type, "_dataType"), "BitField"), "ByteOrder")!.ToString() switch
        {
            "LittleEndian" => false,
            "BigEndian" => true,
            _ => throw new ArrayFileException("Numbers in VAX byte order cannot be read."),
        };

    public static bool HasExternalStorage(NativeDataset dataset) =>
        Get(dataset, "InternalExternalFileList") is not null;

    public static bool IsFiltered(NativeDataset dataset) => Get(dataset, "InternalFilterPipeline") is not null;

    /// <summary>True for the layouts before HDF5 1.10, which index chunks by a version 1 B-tree.</summary>
    public static bool HasOldLayout(NativeDataset dataset) =>
        Get(dataset, "InternalDataLayout")!.GetType().Name != "DataLayoutMessage4";

    /// <summary>The stored size of a dataset that is one compressed chunk in the new layout; otherwise zero.</summary>
    public static ulong SingleChunkBytes(NativeDataset dataset) =>
        !HasOldLayout(dataset)
        && dataset.Layout.Class == H5DataLayoutClass.Chunked
        && Get(Get(Get(dataset, "InternalDataLayout"), "Properties"), "IndexingInformation") is { } index
        && index.GetType().Name == "SingleChunkIndexingInformation"
            ? (ulong)Get(index, "FilteredChunkSize")!
            : 0;

    /// <summary>False for a dataset that was created but never written, which has no place in the file.</summary>
    public static bool HasStorage(NativeDataset dataset)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.Compact)
        {
            return true;
        }

        object layout = Get(dataset, "InternalDataLayout")!;
        bool isFirstVersion = layout.GetType().Name == "DataLayoutMessage12";
        return IsDefined(Get(isFirstVersion ? layout : Get(layout, "Properties"), "Address"));
    }

    /// <summary>Tells whether a chunk is in the file, given the function that PureHDF hands to a chunk cache.</summary>
    public static Func<ulong, bool> ChunkIndexBehind(Delegate chunkReader)
    {
        object index = Get(chunkReader.Target, "<>4__this")!;
        return chunk => IsDefined(Get(Call(index, "GetReadChunkInfo", chunk), "Address"));
    }

    /// <summary>
    /// The public way to follow a reference searches the whole file, which takes hours for a large cell array.
    /// </summary>
    public static IH5Object ObjectAt(NativeFile file, ulong address) =>
        (IH5Object)Call(Activator.CreateInstance(NamedReference, "", address, file)!, "Dereference");

    /// <summary>
    /// The members of a group that lie in this file, unopened, so that one which cannot be opened does not hide the
    /// rest.
    /// </summary>
    public static IEnumerable<(string Name, ulong Address)> Links(NativeFile file, NativeGroup group)
    {
        // PureHDF follows a soft link in a small group without reading, so a loop there would overflow the stack
        // unnoticed.
        List<object> inHeader = Items(Get(Get(group, "Header"), "HeaderMessages"))
            .Select(message => Get(message, "Data")!)
            .Where(data => data.GetType().Name == "LinkMessage")
            .ToList();
        if (inHeader.Count > 0)
        {
            return inHeader
                .Where(link => Get(link, "LinkInfo")!.GetType().Name == "HardLinkInfo")
                .Select(link => ((string)Get(link, "LinkName")!, (ulong)Get(Get(link, "LinkInfo"), "HeaderAddress")!));
        }

        return Items(Call(group, "EnumerateReferences", default(H5LinkAccess)))
            .Where(link => ReferenceEquals(Get(link, "File"), file))
            .Select(link => ((string)Get(link, "Name")!, (ulong)Get(link, "Value")!));
    }

    private static bool IsDefined(object? address) => (ulong)address! != ulong.MaxValue;

    private static IEnumerable<object> Items(object? sequence) => ((IEnumerable)sequence!).Cast<object>();

    private static object? Get(object? owner, string name)
    {
        Type type = owner!.GetType();
        PropertyInfo? property = type.GetProperty(name, AnyInstance | BindingFlags.DeclaredOnly)
            ?? type.GetProperty(name, AnyInstance);
        return property is null
            ? type.GetField(name, AnyInstance)!.GetValue(owner)
            : property.GetValue(owner, BindingFlags.DoNotWrapExceptions, null, null, null);
    }

    private static object Call(object owner, string name, params object[] arguments) =>
        (owner is NativeGroup ? typeof(NativeGroup) : owner.GetType())
            .GetMethod(name, AnyInstance)!
            .Invoke(owner, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;
}
