using System.Numerics;
using System.Text;

namespace Noma.Formats.Matlab;

/// <summary>Writes MAT level 5 without compression, which every reader takes. A vector becomes a row.</summary>
internal static class Mat5Writer
{
    /// <summary>MATLAB loads no level 5 variable of 2 GiB or more, its header included.</summary>
    public const int MaxDataBytes = int.MaxValue - 1024;

    private const int HeaderTextBytes = 116;

    public static void Write(Stream stream, IReadOnlyList<OutputArray> arrays)
    {
        using BinaryWriter writer = Begin(stream);
        foreach (OutputArray array in arrays)
        {
            RequireFits(array.Name, array.Values.Length * (array.Values is Complex[] ? 16L : 8L));
            WriteArray(writer, array);
        }
    }

    /// <summary>Writes all but the values, and returns where each array's real and imaginary parts begin.</summary>
    public static long[][] WriteEmpty(Stream stream, IReadOnlyList<StackedArray> arrays)
    {
        using BinaryWriter writer = Begin(stream);
        long[][] starts = [.. arrays.Select(array => LeaveRoom(writer, array))];
        stream.SetLength(stream.Position);
        return starts;
    }

    internal static void RequireFits(string name, long dataBytes)
    {
        if (dataBytes > MaxDataBytes)
        {
            throw new ArrayFileException(
                $"'{name}' takes {dataBytes / (double)(1 << 30):0.##} GiB, and an array in a MAT file must stay under "
                    + "2 GiB. Write .npz instead."
            );
        }
    }

    private static BinaryWriter Begin(Stream stream)
    {
        BinaryWriter writer = new(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by NomaCluster".PadRight(HeaderTextBytes)));
        writer.Write(0L);
        writer.Write("\0\u0001IM"u8);
        return writer;
    }

    private static long[] LeaveRoom(BinaryWriter writer, StackedArray array)
    {
        RequireFits(array.Name, array.Bytes);
        (uint flags, Mat5Type type) = array.Kind switch
        {
            EntryKind.Flag => ((uint)Mat5Class.UInt8 | Mat5Layout.LogicalFlag, Mat5Type.UInt8),
            EntryKind.Complex => ((uint)Mat5Class.Double | Mat5Layout.ComplexFlag, Mat5Type.Double),
            _ => ((uint)Mat5Class.Double, Mat5Type.Double),
        };
        long[] starts = new long[array.Parts];
        WriteMatrix(writer, flags, array.Shape, array.Name, () =>
        {
            for (int part = 0; part < array.Parts; part++)
            {
                starts[part] = writer.BaseStream.Position + Mat5Layout.TagBytes;
                WriteElement(writer, type, () => writer.BaseStream.Position += array.Bytes / array.Parts);
            }
        });
        return starts;
    }

    private static void WriteArray(BinaryWriter writer, OutputArray array)
    {
        int[] shape = [.. Enumerable.Repeat(1, Math.Max(2 - array.Shape.Count, 0)), .. array.Shape];
        void Part(Mat5Type type, Action<int> writeValue) =>
            WriteElement(writer, type, () => ColumnMajorOrder.Visit(shape, writeValue));

        switch (array.Values)
        {
            case double[] values:
                WriteMatrix(writer, (uint)Mat5Class.Double, shape, array.Name, () =>
                    Part(Mat5Type.Double, i => writer.Write(values[i]))
                );
                break;
            case long[] values:
                WriteMatrix(writer, (uint)Mat5Class.Int64, shape, array.Name, () =>
                    Part(Mat5Type.Int64, i => writer.Write(values[i]))
                );
                break;
            case Complex[] values:
                WriteMatrix(writer, (uint)Mat5Class.Double | Mat5Layout.ComplexFlag, shape, array.Name, () =>
                {
                    Part(Mat5Type.Double, i => writer.Write(values[i].Real));
                    Part(Mat5Type.Double, i => writer.Write(values[i].Imaginary));
                });
                break;
            default:
                WriteMatrix(writer, (uint)Mat5Class.Cell, shape, array.Name, () =>
                    Array.ForEach((string[])array.Values, text => WriteText(writer, text))
                );
                break;
        }
    }

    private static void WriteText(BinaryWriter writer, string text)
    {
        // UTF-16 is MATLAB's own, but SciPy miscounts its surrogate pairs.
        bool wide = text.Any(char.IsSurrogate);
        Mat5Type type = wide ? Mat5Type.Utf32 : Mat5Type.Utf16;
        byte[] bytes = wide ? Encoding.UTF32.GetBytes(text) : Encoding.Unicode.GetBytes(text);
        int unit = wide ? 4 : 2;
        int[] shape = [Math.Min(text.Length, 1), bytes.Length / unit];
        WriteMatrix(writer, (uint)Mat5Class.Char, shape, "", () =>
            WriteElement(writer, type, () => writer.Write(bytes))
        );
    }

    private static void WriteMatrix(BinaryWriter writer, uint flags, int[] shape, string name, Action writeContent) =>
        WriteElement(writer, Mat5Type.Matrix, () =>
        {
            WriteElement(writer, Mat5Type.UInt32, () => writer.Write((ulong)flags));
            WriteElement(writer, Mat5Type.Int32, () => Array.ForEach(shape, writer.Write));
            WriteElement(writer, Mat5Type.Int8, () => writer.Write(Encoding.ASCII.GetBytes(name)));
            writeContent();
        });

    private static void WriteElement(BinaryWriter writer, Mat5Type type, Action writeContent)
    {
        writer.Write((uint)type);
        writer.Write(0u);
        Stream stream = writer.BaseStream;
        long start = stream.Position;
        writeContent();
        long size = stream.Position - start;
        stream.Position = start - sizeof(uint);
        writer.Write(checked((uint)size));
        stream.Position = start + size;
        writer.Write(new byte[Mat5Layout.Padding(size)]);
    }
}
