namespace Noma.Formats.Matlab;

/// <summary>
/// Reads MAT level 5, which MATLAB's <c>-v6</c> and <c>-v7</c> write, and looks into its cells and structs.
/// </summary>
internal sealed class Mat5Reader(Catalog catalog, Mat5Extent extent, Mat5Cursor cursor)
{
    private readonly Mat5Source _source = new(extent);

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.Length >= Mat5Layout.HeaderBytes
        && head[..Mat5Layout.HeaderBytes] is [.., 0, 1, (byte)'I', (byte)'M'] or [.., 1, 0, (byte)'M', (byte)'I'];

    public static Catalog List(Stream stream)
    {
        Catalog catalog = new("MAT level 5") { FromMatlab = true };
        bool bigEndian = stream.ReadBytes(Mat5Layout.HeaderBytes)[^1] == 'I';
        while (stream.Position < stream.Length)
        {
            Mat5Type type = (Mat5Type)stream.ReadUInt32(bigEndian);
            uint size = stream.ReadUInt32(bigEndian);
            long next = stream.Position + size;
            if (next > stream.Length)
            {
                throw ArrayFileException.Damaged($"a variable needs {next - stream.Length} bytes more than are there");
            }

            int tagBytes = type == Mat5Type.Compressed ? 0 : Mat5Layout.TagBytes;
            Mat5Extent extent = new(
                stream,
                stream.Position - tagBytes,
                (long)size + tagBytes,
                type == Mat5Type.Compressed,
                bigEndian
            );
            using Mat5Cursor cursor = new(extent);
            new Mat5Reader(catalog, extent, cursor).AddTopLevel();
            stream.Position = next;
        }

        return catalog;
    }

    private void AddTopLevel()
    {
        Header? header = ReadHeader(cursor.BeginMatrix());

        // MATLAB keeps the insides of its objects in a last variable without a name.
        if (header is not { Name.Length: > 0 })
        {
            return;
        }

        try
        {
            Add(new(header.Name), header);
        }
        catch (ArrayFileException error)
        {
            catalog.Variables.Add(ArrayVariable.Unreadable(new(header.Name), error));
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException)
        {
            ArrayFileException damage = ArrayFileException.Damaged($"'{header.Name}' cannot be unpacked", error);
            catalog.Variables.Add(ArrayVariable.Unreadable(new(header.Name), damage));
        }
    }

    private Header? ReadHeader(long end)
    {
        if (cursor.Position == end)
        {
            return null;
        }

        uint flags = cursor.ReadIntegers().FirstOrDefault();
        Mat5Class kind = (Mat5Class)(byte)flags;
        uint[] lengths = kind == Mat5Class.Opaque ? [] : cursor.ReadIntegers();
        if (lengths.Length > ArraySize.MaxAxes || kind < Mat5Class.Cell)
        {
            throw ArrayFileException.Damaged("an array's header cannot be understood");
        }

        return new(flags, [.. lengths.Select(length => (long)length)], cursor.ReadName(), end);
    }

    private void Add(VariableName name, Header header)
    {
        if (header.Class is not (Mat5Class.Cell or Mat5Class.Struct))
        {
            catalog.Variables.Add(Describe(name, header));
            return;
        }

        if (extent.Compressed && header.End > ArraySize.MaxBytes)
        {
            throw ArraySize.TooLarge($"'{name}'");
        }

        string[]? fields = header.Class == Mat5Class.Struct ? cursor.ReadFieldNames() : null;
        long count = fields is [] ? 0 : ArraySize.Count(header.Shape);
        for (long i = 0; i < count; i++)
        {
            IEnumerable<VariableName> children = fields is null
                ? [name.Cell(i, header.Shape)]
                : fields.Select(field => name.Field(field, i, header.Shape));
            foreach (VariableName child in children)
            {
                catalog.RequireRoom(child);
                AddNested(child, cursor.BeginMatrix(header.End));
            }
        }
    }

    private void AddNested(VariableName name, long end)
    {
        Header header = ReadHeader(end) ?? new((uint)Mat5Class.Double, [0, 0], "", end);
        Add(name, header);

        // Octave overstates the size of short character matrices, and so of whatever holds them.
        if (header.Class == Mat5Class.Char && cursor.Position < end)
        {
            cursor.SkipElement();
        }
        else if (header.Class is not (Mat5Class.Cell or Mat5Class.Struct))
        {
            cursor.SkipTo(end);
        }
    }

    private ArrayVariable Describe(VariableName name, Header header)
    {
        // The loader outlives this reader and its cursor.
        Mat5Source source = _source;
        long dataStart = cursor.Position;
        return header.Class switch
        {
            Mat5Class.Char => ArrayVariable.Unsupported(name, "text"),
            Mat5Class.Sparse => ArrayVariable.Unsupported(name, "a sparse matrix", "Save full(H) instead.") with
            {
                Shape = header.Shape,
                IsComplex = header.IsComplex,
            },
            < Mat5Class.Double or > Mat5Class.UInt64 => ArrayVariable.Unsupported(name, "a MATLAB object"),
            _ when (header.Flags & Mat5Layout.LogicalFlag) != 0 => ArrayVariable.Unsupported(name, "a logical array"),
            _ => new(name, header.Shape, header.IsComplex, () => source.Load(from => Load(from, header, dataStart))),
        };
    }

    private static NumericArray Load(Mat5Extent extent, Header header, long dataStart)
    {
        using Mat5Cursor cursor = new(extent);
        long variableEnd = cursor.BeginMatrix();
        cursor.SkipTo(dataStart);
        NumericArray.Part ReadPart() => new(cursor.ReadNumbers(header.Shape, header.IsComplex ? 2 : 1, header.End));
        NumericArray array = new(header.Shape, columnMajor: true, ReadPart(), header.IsComplex ? ReadPart() : null);
        cursor.VerifyChecksum(variableEnd);
        return array;
    }

    private sealed record Header(uint Flags, long[] Shape, string Name, long End)
    {
        public Mat5Class Class => (Mat5Class)(byte)Flags;

        public bool IsComplex => (Flags & Mat5Layout.ComplexFlag) != 0;
    }
}
