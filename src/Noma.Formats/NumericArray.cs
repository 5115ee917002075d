using System.Numerics;
using System.Runtime.InteropServices;
using Noma.Formats.Hdf5;
using Noma.Formats.Text;

namespace Noma.Formats;

/// <summary>A loaded array. It never changes, so any number of threads may read it.</summary>
internal sealed class NumericArray
{
    private readonly Part _real;
    private readonly Part? _imaginary;

    public NumericArray(IReadOnlyList<long> shape, bool columnMajor, Part real, Part? imaginary)
    {
        Shape = shape;
        _real = real;
        _imaginary = imaginary;
        Strides =
        [
            .. shape.Select((_, axis) => ArraySize.Count(columnMajor ? shape.Take(axis) : shape.Skip(axis + 1))),
        ];
    }

    /// <summary>The lengths of the axes, in the order that the program which wrote the file shows them.</summary>
    public IReadOnlyList<long> Shape { get; }

    /// <summary>How many entries apart the neighbours along each axis are stored.</summary>
    public IReadOnlyList<long> Strides { get; }

    public bool IsComplex => _imaginary is not null;

    /// <summary>For text: the line and column of a stored entry.</summary>
    public Func<long, string>? PlaceInText { get; init; }

    /// <summary>Null unless the array is delimited text.</summary>
    public TableFacts? Table { get; init; }

    /// <summary>Null unless the array is an HDF5 dataset.</summary>
    public Hdf5Storage? Storage { get; init; }

    /// <summary>The same entries of a table, row by row, under another shape.</summary>
    public NumericArray Reshaped(IReadOnlyList<long> shape) =>
        new(shape, columnMajor: false, _real, _imaginary) { PlaceInText = PlaceInText, Table = Table };

    /// <summary>This + i × other, without a copy. Both must be real, and have the same shape and strides.</summary>
    public NumericArray WithImaginary(NumericArray other)
    {
        bool columnMajor = Strides.SequenceEqual(Shape.Select((_, axis) => ArraySize.Count(Shape.Take(axis))));
        Hdf5Storage? storage = other.Storage is null ? null : Storage?.WithImaginary(other.Storage);
        return new(Shape, columnMajor, _real, other._real) { Storage = storage };
    }

    /// <summary>An array whose real and imaginary parts, if it has both, alternate in one buffer.</summary>
    public static NumericArray Interleaved(
        IReadOnlyList<long> shape,
        bool columnMajor,
        NumberBuffer numbers,
        bool isComplex,
        Func<long, string>? placeInText = null
    ) =>
        new(shape, columnMajor, new(numbers, 0, isComplex ? 2 : 1), isComplex ? new(numbers, 1, 2) : null)
        {
            PlaceInText = placeInText,
        };

    /// <summary>Reads the stored entries first, first + step, and so on.</summary>
    public void Read(long first, long step, Span<Complex> destination)
    {
        if (_imaginary is null)
        {
            destination.Clear();
        }

        Span<double> parts = MemoryMarshal.Cast<Complex, double>(destination);
        _real.CopyTo(first, step, parts);
        _imaginary?.CopyTo(first, step, parts[1..]);
    }

    /// <summary>Reads a real array as complex, with each imaginary part an offset after its real part.</summary>
    public void ReadPairs(long first, long step, long imaginaryOffset, Span<Complex> destination)
    {
        Span<double> parts = MemoryMarshal.Cast<Complex, double>(destination);
        _real.CopyTo(first, step, parts);
        _real.CopyTo(first + imaginaryOffset, step, parts[1..]);
    }

    /// <summary>The real or the imaginary parts: that of entry i is number Offset + i × Spacing.</summary>
    internal sealed record Part(NumberBuffer Numbers, int Offset = 0, int Spacing = 1)
    {
        public void CopyTo(long first, long step, Span<double> destination) =>
            Numbers.CopyToAlternate(Offset + (first * Spacing), step * Spacing, destination);
    }
}
