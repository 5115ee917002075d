using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace Noma.Plugins.Frames;

/// <summary>An array of numbers as it crosses between programs.</summary>
/// <param name="Shape">Empty for a single number.</param>
/// <param name="Parts">The first axis runs fastest. A complex entry is its real, then its imaginary part.</param>
/// <param name="IsComplex">Whether each entry has two parts.</param>
internal sealed record FrameArray(IReadOnlyList<int> Shape, double[] Parts, bool IsComplex)
{
    public int Count => IsComplex ? Parts.Length / 2 : Parts.Length;

    public Complex this[int index] => IsComplex ? new Complex(Parts[2 * index], Parts[2 * index + 1]) : Parts[index];

    public static FrameArray Of(IEnumerable<double> values)
    {
        double[] parts = [.. values];
        return new FrameArray([parts.Length], parts, IsComplex: false);
    }

    public static FrameArray Of(Matrix<double> matrix) =>
        new([matrix.RowCount, matrix.ColumnCount], matrix.ToColumnMajorArray(), IsComplex: false);

    public static FrameArray Of(Matrix<Complex> matrix)
    {
        double[] parts = MemoryMarshal.Cast<Complex, double>(matrix.ToColumnMajorArray()).ToArray();
        return new FrameArray([matrix.RowCount, matrix.ColumnCount], parts, IsComplex: true);
    }
}
