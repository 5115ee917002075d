using System.Globalization;

namespace Noma.Formats.NumPy;

/// <summary>Reads NumPy's <c>.npy</c>, alone or as a member of a <c>.npz</c>.</summary>
internal static class NpyReader
{
    public static Catalog List(Stream stream)
    {
        NpyHeader header = NpyHeader.Read(stream);
        Catalog catalog = new("NumPy .npy");
        catalog.Variables.Add(Describe(new(""), header, LoadData));
        return catalog;

        NumericArray LoadData()
        {
            stream.Position = header.Size;
            return Load(stream, header, stream.Length);
        }
    }

    public static ArrayVariable Describe(VariableName name, NpyHeader header, Func<NumericArray> load)
    {
        bool isComplex = Kind(header) == 'c';
        if (TypeOf(header) is not null)
        {
            return new(name, header.Shape, isComplex, load);
        }

        return Kind(header) switch
        {
            'O' => ArrayVariable.Unsupported(
                name,
                "a pickled object array",
                "Loading a pickle can run code. Save np.stack(H).astype(complex) instead."
            ),
            'U' or 'S' => ArrayVariable.Unsupported(name, "text"),
            'b' => ArrayVariable.Unsupported(name, "a boolean array"),
            _ when header.Dtype.Length == 0 => ArrayVariable.Unsupported(
                name,
                "a structured array",
                "Save a plain complex array instead."
            ),
            _ => ArrayVariable.Unsupported(
                name,
                $"an array of dtype {header.Dtype}",
                "Save H.astype(complex) instead."
            ) with
            {
                Shape = header.Shape,
                IsComplex = isComplex,
            },
        };
    }

    /// <summary>Reads the data that follows the header, out of <paramref name="totalBytes"/> for both.</summary>
    public static NumericArray Load(Stream stream, NpyHeader header, long totalBytes)
    {
        ElementType type = TypeOf(header)!;
        int parts = Kind(header) == 'c' ? 2 : 1;
        long count = ArraySize.Require(header.Shape, parts * type.Size, totalBytes - header.Size);
        long surplus = totalBytes - header.Size - (count * parts * type.Size);
        if (surplus > 0)
        {
            throw new ArrayFileException(
                $"{surplus} bytes follow the array of {ArraySize.Format(header.Shape)}: "
                    + "the file is damaged, or several arrays were saved into it. Save one array with numpy.save."
            );
        }

        NumberBuffer numbers = type.Read(stream, count * parts, bigEndian: header.Dtype[0] == '>');
        return NumericArray.Interleaved(header.Shape, header.FortranOrder, numbers, isComplex: parts == 2);
    }

    private static char Kind(NpyHeader header) =>
        header.Dtype is ['<' or '>' or '|' or '=', char kind, ..] ? kind : '?';

    private static ElementType? TypeOf(NpyHeader header)
    {
        if (
            header.Dtype.Length <= 2
            || !int.TryParse(header.Dtype.AsSpan(2), CultureInfo.InvariantCulture, out int size)
        )
        {
            return null;
        }

        return Kind(header) switch
        {
            'f' => ElementType.Float(size),
            'c' when size is 8 or 16 => ElementType.Float(size / 2),
            'i' => ElementType.Integer(size, signed: true),
            'u' => ElementType.Integer(size, signed: false),
            _ => null,
        };
    }
}
