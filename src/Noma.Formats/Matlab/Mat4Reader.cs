using System.Text;

namespace Noma.Formats.Matlab;

/// <summary>Reads MAT level 4: a row of matrices, each behind five integers and a name.</summary>
internal static class Mat4Reader
{
    private const int HeaderBytes = 20;

    private static readonly ElementType[] Precisions =
    [
        ElementType.Float64,
        ElementType.Float32,
        ElementType.Int32,
        ElementType.Int16,
        ElementType.UInt16,
        ElementType.UInt8,
    ];

    /// <summary>The format has no signature, so a plausible first header has to do.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) => head.Length >= HeaderBytes && Parse(head) is not null;

    public static Catalog List(Stream stream)
    {
        Catalog catalog = new("MAT level 4") { FromMatlab = true };
        stream.Position = 0;
        while (stream.Position < stream.Length)
        {
            Header header = Parse(stream.ReadBytes(HeaderBytes))
                ?? throw ArrayFileException.Damaged("a matrix header cannot be understood");
            VariableName name = new(Encoding.Latin1.GetString(stream.ReadBytes(header.NameBytes)).TrimEnd('\0'));
            long start = stream.Position;
            stream.Skip(ArraySize.Count([.. header.Shape, header.EntryBytes]));
            catalog.Variables.Add(
                header.Kind switch
                {
                    0 => new(name, header.Shape, header.IsComplex, () => Load(stream, start, header)),
                    1 => ArrayVariable.Unsupported(name, "text"),
                    _ => ArrayVariable.Unsupported(name, "a sparse matrix"),
                }
            );
        }

        return catalog;
    }

    private static NumericArray Load(Stream stream, long start, Header header)
    {
        stream.Position = start;
        long count = ArraySize.Require(header.Shape, header.EntryBytes, stream.Length - start);
        NumericArray.Part ReadPart() => new(header.Type.Read(stream, count, header.BigEndian));
        return new(header.Shape, columnMajor: true, ReadPart(), header.IsComplex ? ReadPart() : null);
    }

    private static Header? Parse(ReadOnlySpan<byte> bytes)
    {
        // The type is the decimal number MOPT: byte order, zero, precision, kind of matrix.
        bool bigEndian = StreamReading.ToUInt32(bytes, bigEndian: true) / 100 == 10;
        uint[] fields = new uint[HeaderBytes / sizeof(uint)];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = StreamReading.ToUInt32(bytes[(i * sizeof(uint))..], bigEndian);
        }

        (uint precision, uint kind) = Math.DivRem(fields[0] - (bigEndian ? 1000u : 0u), 10u);
        uint rows = fields[1];
        uint columns = fields[2];
        uint imaginaryFlag = fields[3];
        uint nameBytes = fields[4];
        bool knownType = precision < Precisions.Length && kind <= 2 && imaginaryFlag <= 1;
        bool saneSizes = Math.Max(rows, columns) <= int.MaxValue && nameBytes is >= 1 and <= Catalog.MaxNameLength;
        if (!knownType || !saneSizes)
        {
            return null;
        }

        return new(bigEndian, Precisions[precision], kind, [rows, columns], imaginaryFlag == 1, (int)nameBytes);
    }

    private sealed record Header(
        bool BigEndian,
        ElementType Type,
        uint Kind,
        long[] Shape,
        bool IsComplex,
        int NameBytes
    )
    {
        public int EntryBytes => Type.Size * (IsComplex ? 2 : 1);
    }
}
