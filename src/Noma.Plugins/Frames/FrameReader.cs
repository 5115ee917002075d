using System.Runtime.InteropServices;
using System.Text;

namespace Noma.Plugins.Frames;

/// <summary>
/// Reads a frame as null, double, long, bool, string, object?[], Dictionary&lt;string, object?&gt; or
/// <see cref="FrameArray"/>.
/// </summary>
internal sealed class FrameReader
{
    /// <summary>A frame holds less than 2 GiB.</summary>
    private const int MaxNumbers = int.MaxValue / sizeof(double);
    private const int MaxDepth = 64;

    private readonly double[] _frame;
    private int _next;

    private FrameReader(double[] frame) => _frame = frame;

    /// <exception cref="EndOfStreamException">The other side has gone.</exception>
    /// <exception cref="InvalidDataException">These bytes are no frame.</exception>
    public static object? Read(Stream stream)
    {
        Span<double> length = stackalloc double[1];
        stream.ReadExactly(MemoryMarshal.AsBytes(length));
        double[] frame = new double[Whole(length[0], MaxNumbers)];
        stream.ReadExactly(MemoryMarshal.AsBytes(frame.AsSpan()));
        return new FrameReader(frame).Value(depth: 0);
    }

    private static int Whole(double number, int max) =>
        double.IsInteger(number) && number >= 0 && number <= max ? (int)number : throw Malformed();

    private static InvalidDataException Malformed() => new("the message is not a frame of the protocol");

    private object? Value(int depth)
    {
        if (depth > MaxDepth)
        {
            throw Malformed();
        }

        return (Tag)Whole(Take(1)[0], (int)Tag.ComplexArray) switch
        {
            Tag.Null => null,
            Tag.Number => Take(1)[0],
            Tag.Integer => (long)Take(1)[0],
            Tag.Flag => Take(1)[0] != 0,
            Tag.Text => Encoding.UTF8.GetString(Array.ConvertAll(Take(Count()).ToArray(), one => (byte)one)),
            Tag.List => Enumerable.Range(0, Count()).Select(_ => Value(depth + 1)).ToArray(),
            Tag.Map => Map(depth),
            Tag.RealArray => NumberArray(isComplex: false),
            _ => NumberArray(isComplex: true),
        };
    }

    private Dictionary<string, object?> Map(int depth)
    {
        Dictionary<string, object?> map = [];
        for (int left = Count(); left > 0; left--)
        {
            string key = Value(depth + 1) as string ?? throw Malformed();
            map[key] = Value(depth + 1);
        }

        return map;
    }

    private FrameArray NumberArray(bool isComplex)
    {
        int[] shape = Array.ConvertAll(Take(Count()).ToArray(), length => Whole(length, int.MaxValue));
        double parts = shape.Aggregate(isComplex ? 2.0 : 1.0, (product, length) => product * length);
        return new FrameArray(shape, Take(Whole(parts, _frame.Length)).ToArray(), isComplex);
    }

    private int Count() => Whole(Take(1)[0], _frame.Length);

    private ReadOnlySpan<double> Take(int count)
    {
        if (count > _frame.Length - _next)
        {
            throw Malformed();
        }

        _next += count;
        return _frame.AsSpan(_next - count, count);
    }
}
