using System.Numerics;

namespace Noma.Formats;

/// <summary>
/// A named array to write. Values come with the last axis running fastest; an empty shape is a scalar.
/// </summary>
internal sealed class OutputArray
{
    private OutputArray(string name, int[] shape, Array rowMajor)
    {
        if (shape.Any(length => length < 0) || ArraySize.Count(shape.Select(length => (long)length)) != rowMajor.Length)
        {
            throw new ArgumentException(
                $"'{name}' has {rowMajor.Length} values, which do not fill the shape [{string.Join(", ", shape)}].",
                nameof(shape)
            );
        }

        Name = name;
        Shape = shape;
        Values = rowMajor;
    }

    public string Name { get; }

    public IReadOnlyList<int> Shape { get; }

    /// <summary>
    /// An array of <see cref="double"/>, <see cref="System.Numerics.Complex"/>, <see cref="long"/> or
    /// <see cref="string"/>.
    /// </summary>
    public Array Values { get; }

    public static OutputArray Real(string name, int[] shape, double[] rowMajor) => new(name, shape, rowMajor);

    public static OutputArray Complex(string name, int[] shape, Complex[] rowMajor) => new(name, shape, rowMajor);

    public static OutputArray Integers(string name, int[] shape, long[] rowMajor) => new(name, shape, rowMajor);

    /// <summary>A cell array of strings in MATLAB, a unicode array in NumPy.</summary>
    public static OutputArray Texts(string name, IReadOnlyList<string> texts) =>
        new(name, [texts.Count], texts.ToArray());
}
