using System.Numerics;
using System.Runtime.InteropServices;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>
/// An array that could be the channels: a variable of the file, a stack of cells, or two joined parts.
/// </summary>
internal sealed record Candidate(ArrayVariable Variable)
{
    public string Name => Variable.Name.Linear;

    /// <summary>The name in the fingerprint, which tells H{:,1} from H{:,:}.</summary>
    public string FullName => IsStack || IsJoined ? Variable.Name.Subscripted : Name;

    public bool IsStack { get; init; }

    public bool IsJoined { get; init; }

    /// <summary>What the cells say about the axes of a stack.</summary>
    public AxisHint? Hint { get; init; }

    /// <summary>Scalars are parameters saved beside the channel.</summary>
    public bool IsArray => Variable.Obstacle is null ? Variable.Count > 1 : Variable.IsComplex;

    public bool IsRealArray => IsArray && !Variable.IsComplex;

    public string Key => $"variable = \"{Name}\"";

    /// <summary>real + i × imaginary.</summary>
    public static Candidate Join(Candidate real, Candidate imaginary)
    {
        if (!real.CanJoin(imaginary))
        {
            throw new InputException(
                $"{real} and {imaginary} cannot be the real and imaginary parts: that takes two real arrays of the "
                    + "same size."
            );
        }

        VariableName name = new($"{real.Name},{imaginary.Name}", $"{real.FullName},{imaginary.FullName}", 0);
        ArrayVariable joined = new(name, real.Variable.Shape, IsComplex: true, () =>
        {
            NumericArray realPart = real.Variable.Loader();
            NumericArray imaginaryPart = imaginary.Variable.Loader();
            return realPart.Strides.SequenceEqual(imaginaryPart.Strides)
                ? realPart.WithImaginary(imaginaryPart)
                : RowMajor(realPart).WithImaginary(RowMajor(imaginaryPart));
        });
        return new(joined) { IsJoined = true, Hint = real.Hint };
    }

    /// <summary>Copies a whole array with its last axis running fastest.</summary>
    public static void CopyRowMajor(NumericArray array, Span<Complex> destination)
    {
        int width = array.Shape.Count == 0 ? 1 : (int)array.Shape[^1];
        for (int row = 0; row < destination.Length / width; row++)
        {
            long first = 0;
            long rest = row;
            for (int axis = array.Shape.Count - 2; axis >= 0; axis--)
            {
                first += rest % array.Shape[axis] * array.Strides[axis];
                rest /= array.Shape[axis];
            }

            array.Read(first, array.Strides.Count == 0 ? 1 : array.Strides[^1], destination.Slice(row * width, width));
        }
    }

    /// <summary>A new row-major array, and its entries to fill.</summary>
    public static NumericArray Allocate(IReadOnlyList<long> shape, bool isComplex, out Span<Complex> entries)
    {
        double[] parts = new double[2 * ArraySize.Require(shape, 2 * sizeof(double), long.MaxValue)];
        entries = MemoryMarshal.Cast<double, Complex>(parts.AsSpan());
        NumberBuffer<double> numbers = new(parts);
        return new(shape, columnMajor: false, new(numbers, 0, 2), isComplex ? new(numbers, 1, 2) : null);
    }

    public bool CanJoin(Candidate other) =>
        IsRealArray && other.IsRealArray && Name != other.Name && Variable.Shape.SequenceEqual(other.Variable.Shape);

    public override string ToString() => Variable.ToString();

    private static NumericArray RowMajor(NumericArray array)
    {
        NumericArray copy = Allocate(array.Shape, array.IsComplex, out Span<Complex> entries);
        CopyRowMajor(array, entries);
        return copy;
    }
}
