using System.Globalization;
using System.Numerics;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Noma.Formats.Hdf5;

/// <summary>
/// Lists the arrays in plain HDF5, and in the two dialects that MATLAB (v7.3) and Octave (<c>-hdf5</c>) build on it.
/// </summary>
internal sealed class Hdf5Reader(Catalog catalog, GuardedStream stream, NativeFile file)
{
    private const string MatlabClass = "MATLAB_class";
    private const int MinUserBlock = 512;

    private readonly HashSet<ulong> _ancestors = [];

    static Hdf5Reader()
    {
        H5Filter.Register(new BoundedDeflateFilter());
        H5Filter.Register(new BoundedShuffleFilter());
    }

    /// <summary>The signature stands at byte 0, or behind a user block of 512 bytes times a power of two.</summary>
    public static bool Recognises(Stream stream)
    {
        ReadOnlySpan<byte> signature = [0x89, .. "HDF\r\n\u001A\n"u8];
        long offset = 0;
        while (offset + signature.Length <= stream.Length)
        {
            stream.Position = offset;
            if (signature.SequenceEqual(stream.ReadBytes(signature.Length)))
            {
                return true;
            }

            offset = Math.Max(offset * 2, MinUserBlock);
        }

        return false;
    }

    public static Catalog List(Stream content, bool isMatFile)
    {
        Catalog catalog = new(isMatFile ? "MAT v7.3" : "HDF5") { FromMatlab = isMatFile };
        GuardedStream stream = new(content) { Position = 0 };
        return stream.Run(() =>
        {
            NativeFile file = GuardedDriver.Open(stream);
            Hdf5Reader reader = new(catalog, stream, file);
            foreach ((string name, ulong address) in reader.Links(file))
            {
                if (name is not ("#refs#" or "#subsystem#"))
                {
                    reader.AddTopLevel(new(name), address);
                }
            }

            return catalog;
        });
    }

    private void AddTopLevel(VariableName name, ulong address)
    {
        try
        {
            _ancestors.Clear();
            Add(name, address);
        }
        catch (Exception error) when (!stream.Exhausted)
        {
            catalog.Variables.Add(ArrayVariable.Unreadable(name, GuardedStream.Explain(error)));
        }
    }

    private void Add(VariableName name, ulong address)
    {
        catalog.RequireRoom(name);

        // A link may lead back to a group that holds it.
        if (!_ancestors.Add(address))
        {
            return;
        }

        switch (Hdf5Internals.ObjectAt(file, address))
        {
            case NativeDataset dataset:
                AddDataset(name, dataset, TextAttribute(dataset, MatlabClass));
                break;
            case NativeGroup group when group.AttributeExists("OCTAVE_NEW_FORMAT"):
                AddOctaveValue(name, group);
                break;
            case NativeGroup group:
                AddGroup(name, group, TextAttribute(group, MatlabClass));
                break;
        }

        _ancestors.Remove(address);
    }

    private void AddGroup(VariableName name, NativeGroup group, string? matlabClass)
    {
        if (matlabClass is not (null or "struct"))
        {
            catalog.Variables.Add(
                ArrayVariable.Unsupported(
                    name,
                    group.AttributeExists("MATLAB_sparse") ? "a sparse matrix" : "a MATLAB object"
                )
            );
            return;
        }

        foreach ((string member, ulong address) in Links(group))
        {
            // A field of a struct array is a dataset of references; unlike a cell it has no class.
            if (
                matlabClass is not null
                && Hdf5Internals.ObjectAt(file, address)
                    is NativeDataset { Type.Class: H5DataTypeClass.Reference } field
                && !field.AttributeExists(MatlabClass)
            )
            {
                AddReferenced(field, (index, shape) => name.Field(member, index, shape));
            }
            else
            {
                Add(matlabClass is null ? name.Member(member) : name.Field(member), address);
            }
        }
    }

    private void AddDataset(VariableName name, NativeDataset dataset, string? matlabClass)
    {
        catalog.FromMatlab |= matlabClass is not null;
        if (matlabClass == "cell" && dataset.Type.Class == H5DataTypeClass.Reference)
        {
            AddReferenced(dataset, name.Cell);
            return;
        }

        catalog.Variables.Add(
            matlabClass switch
            {
                _ when dataset.Space.Type == H5DataspaceType.Null || dataset.AttributeExists("MATLAB_empty") =>
                    ArrayVariable.Unsupported(name, "an empty array"),
                null => Describe(name, dataset, columnMajor: catalog.FromMatlab),
                "double"
                or "single"
                or "int8"
                or "int16"
                or "int32"
                or "int64"
                or "uint8"
                or "uint16"
                or "uint32"
                or "uint64" => Describe(name, dataset, columnMajor: true),
                "char" => ArrayVariable.Unsupported(name, "text"),
                "logical" => ArrayVariable.Unsupported(name, "a logical array"),
                _ => ArrayVariable.Unsupported(name, "a MATLAB object"),
            }
        );
    }

    private void AddReferenced(NativeDataset references, Func<long, IReadOnlyList<long>, VariableName> nameOf)
    {
        long[] addresses = ReadIntegers(references, new(ElementType.UInt64, BigEndian: false));
        long[] shape = Hdf5DatasetLoader.Shape(references, columnMajor: true);
        for (int i = 0; i < addresses.Length; i++)
        {
            Add(nameOf(i, shape), (ulong)addresses[i]);
        }
    }

    /// <summary>Octave wraps each variable in a group of its <c>type</c> and its <c>value</c>.</summary>
    private void AddOctaveValue(
        VariableName name,
        NativeGroup wrapper,
        Func<long, IReadOnlyList<long>, VariableName>? nameOfElement = null
    )
    {
        catalog.FromMatlab = true;
        Dictionary<string, IH5Object> members = Links(wrapper)
            .ToDictionary(link => link.Name, link => Hdf5Internals.ObjectAt(file, link.Address));
        string type = members["type"]
            is NativeDataset { Type.Class: H5DataTypeClass.String, Type.Size: > 0 and <= Catalog.MaxNameLength } text
            ? Trim(text.Read<string>())
            : "";
        if (wrapper.AttributeExists("OCTAVE_EMPTY_MATRIX"))
        {
            catalog.Variables.Add(ArrayVariable.Unsupported(name, "an empty array"));
            return;
        }

        switch (members.GetValueOrDefault("value"))
        {
            case NativeDataset value when OctaveTypes.IsNumeric(type):
                catalog.Variables.Add(Describe(name, value, columnMajor: true));
                break;
            case NativeGroup value when type == "scalar struct":
                Links(value).ForEach(field => Add(name.Field(field.Name), field.Address));
                break;
            case NativeGroup value when type == "struct":
                foreach ((string field, ulong address) in Links(value))
                {
                    catalog.RequireRoom(name.Field(field));
                    AddOctaveValue(
                        name.Field(field),
                        (NativeGroup)Hdf5Internals.ObjectAt(file, address),
                        (index, shape) => name.Field(field, index, shape)
                    );
                }

                break;
            case NativeGroup value when type == "cell":
                NativeDataset lengths = (NativeDataset)value.Dataset("dims");
                long[] cellShape = [.. ReadIntegers(lengths, Hdf5Number.Of(lengths.Type)!).Reverse()];
                foreach ((string element, ulong address) in Links(value).Where(link => link.Name.StartsWith('_')))
                {
                    Add(
                        (nameOfElement ?? name.Cell)(long.Parse(element[1..], CultureInfo.InvariantCulture), cellShape),
                        address
                    );
                }

                break;
            default:
                catalog.Variables.Add(OctaveTypes.Unsupported(name, type));
                break;
        }
    }

    private ArrayVariable Describe(VariableName name, NativeDataset dataset, bool columnMajor) =>
        Hdf5Number.Of(dataset.Type) is { } number
            ? new(name, Hdf5DatasetLoader.Shape(dataset, columnMajor), number.Parts == 2, () =>
                Load(dataset, number, columnMajor)
            )
            : ArrayVariable.Unsupported(name, $"a dataset of HDF5 class {dataset.Type.Class}");

    private NumericArray Load(NativeDataset dataset, Hdf5Number number, bool columnMajor) =>
        stream.Run(
            () => new Hdf5DatasetLoader(dataset, number, stream).Load(columnMajor),
            readsData: true,
            wordsAreSizes: Hdf5Internals.HasOldLayout(dataset)
        );

    private long[] ReadIntegers(NativeDataset dataset, Hdf5Number number)
    {
        long count = ArraySize.Require(
            Hdf5DatasetLoader.Shape(dataset, columnMajor: false),
            sizeof(long),
            stream.Length
        );
        if (count == 0)
        {
            return [];
        }

        if (dataset.Type.Size != number.Type.Size)
        {
            throw ArrayFileException.Damaged("a cell's references cannot be understood");
        }

        NumericArray array = new Hdf5DatasetLoader(dataset, number, stream).Load(columnMajor: false);
        if (array.Storage is { HasMissingChunks: true })
        {
            throw new ArrayFileException("A cell is only partly written. Save it again.");
        }

        Complex[] values = new Complex[count];
        array.Read(0, 1, values);
        return Array.ConvertAll(values, value => (long)value.Real);
    }

    private List<(string Name, ulong Address)> Links(NativeGroup group) => [.. Hdf5Internals.Links(file, group)];

    private static string? TextAttribute(NativeObject owner, string name) =>
        !owner.AttributeExists(name)
            ? null
            : owner.Attribute(name) switch
            {
                { Type.Class: H5DataTypeClass.String, Type.Size: > 0 and <= Catalog.MaxNameLength } attribute => Trim(
                    attribute.Read<string>()
                ),

                // MATLAB never writes a class of variable length; h5py does when it imitates MATLAB's numeric arrays.
                _ => owner is NativeGroup ? "struct" : "double",
            };

    private static string Trim(string text) => text.TrimEnd('\0', ' ');
}
