using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Schemes;
using Noma.Plugins.Frames;
using Noma.Studies.Experiments;

namespace Noma.Plugins.Designs;

/// <summary>One field of a design from Python or MATLAB, read as what it must be.</summary>
/// <param name="name">For messages, such as "`power` in slot 2".</param>
/// <param name="value">As it came in a frame; null if it is missing.</param>
/// <param name="firstIndex">0 for Python, 1 for MATLAB.</param>
internal sealed class Field(string name, object? value, int firstIndex)
{
    /// <summary>Missing, None or [].</summary>
    public bool IsEmpty => value is null or FrameArray { Count: 0 } or object?[] { Length: 0 };

    /// <summary>A row or a column may come with one axis only.</summary>
    /// <param name="rows">How many it must have.</param>
    /// <param name="columns">The same; null for any number.</param>
    /// <param name="meaning">The axes in words, such as "antennas x rf_chains".</param>
    public Matrix<Complex> Matrix(int rows, int? columns, string meaning)
    {
        string expected = $"a {rows} x {(columns is null ? "S" : columns)} matrix ({meaning})";
        FrameArray array = Numbers(expected);
        int width = columns ?? Math.Max(1, array.Count / rows);
        bool isVector = array.Shape.Count < 2 && (rows == 1 || width == 1) && array.Count == rows * width;
        if (!isVector && !array.Shape.SequenceEqual([rows, width]))
        {
            throw Expected(expected);
        }

        Matrix<Complex> matrix = Matrix<Complex>.Build.Dense(rows, width, (row, column) => array[column * rows + row]);
        foreach ((int row, int column, Complex entry) in matrix.EnumerateIndexed())
        {
            if (!Complex.IsFinite(entry))
            {
                throw Fault($"must be finite, but its entry {Place(row, column)} is {NameOf(entry)}");
            }
        }

        return matrix;
    }

    public Matrix<double> RealMatrix(int rows, int columns, string meaning) =>
        Matrix(rows, columns, meaning).Map(Real, Zeros.Include);

    /// <summary>A list, a row or a column.</summary>
    public double[] Reals(int count, string meaning)
    {
        string expected = $"{Studies.Plural.Of(count, "number")} ({meaning})";
        FrameArray array = Numbers(expected);
        if (array.Count != count || array.Shape.Count(length => length > 1) > 1)
        {
            throw Expected(expected);
        }

        Complex[] entries = [.. Enumerable.Range(0, count).Select(index => array[index])];
        if (Array.FindIndex(entries, entry => !Complex.IsFinite(entry)) is int bad and >= 0)
        {
            throw Fault($"must be finite, but its entry {bad + firstIndex} is {NameOf(entries[bad])}");
        }

        return [.. entries.Select(Real)];
    }

    /// <summary>Lists of indices, counted from 0 here: a list or cell of them, or the rows of a matrix.</summary>
    /// <param name="count">How many lists there must be.</param>
    /// <param name="limit">How many things there are to list.</param>
    /// <param name="thing">What an index stands for.</param>
    /// <param name="owner">What a list stands for.</param>
    public int[][] IndexLists(int count, int limit, string thing, string owner)
    {
        string expected = $"{Studies.Plural.Of(count, "list")} of {thing}s, one for each {owner}";
        FrameArray[] lists = Lists(count, expected);
        if (lists.Length != count)
        {
            throw Expected(expected);
        }

        return
        [
            .. lists.Select(list =>
                Enumerable.Range(0, list.Count).Select(i => Index(list[i], limit, thing)).ToArray()
            ),
        ];
    }

    public SchemeException Fault(string problem) => new($"the design's {name} {problem}");

    public string Place(int row, int column) =>
        firstIndex == 0 ? $"[{row}, {column}]" : $"({row + firstIndex}, {column + firstIndex})";

    /// <summary>What a value is, in words.</summary>
    public static string Describe(object? value) =>
        value switch
        {
            null => "missing",
            string text => $"`{TomlText.Excerpt(text)}`",
            Dictionary<string, object?> => "a dict or struct",
            _ => AsArray(value)?.Shape switch
            {
                null => $"a list of {((object?[])value).Length}",
                [] => "a single number",
                [int length] => $"a list of {length}",
                { } shape => string.Join(" x ", shape),
            },
        };

    /// <summary>Nested lists of numbers are arrays too. Null for anything else.</summary>
    private static FrameArray? AsArray(object? value) =>
        value switch
        {
            FrameArray array => array,
            double or long or bool => new FrameArray([], [Convert.ToDouble(value, null)], IsComplex: false),
            object?[] items => Stacked([.. items.Select(AsArray)]),
            _ => null,
        };

    private static FrameArray? Stacked(FrameArray?[] items)
    {
        IReadOnlyList<int> each = items.FirstOrDefault()?.Shape ?? [];
        if (!items.All(item => item is not null && item.Shape.SequenceEqual(each)))
        {
            return null;
        }

        double[] parts = new double[2 * items.Sum(item => item!.Count)];
        for (int index = 0; 2 * index < parts.Length; index++)
        {
            Complex entry = items[index % items.Length]![index / items.Length];
            parts[2 * index] = entry.Real;
            parts[2 * index + 1] = entry.Imaginary;
        }

        return new FrameArray([items.Length, .. each], parts, IsComplex: true);
    }

    private static string NameOf(Complex entry) => double.IsNaN(entry.Real + entry.Imaginary) ? "NaN" : "infinite";

    private FrameArray[] Lists(int count, string expected)
    {
        if (value is object?[] items && (items.Length == count || count > 1))
        {
            return
            [
                .. items.Select(item => item is null ? FrameArray.Of([]) : AsArray(item) ?? throw Expected(expected)),
            ];
        }

        FrameArray array = Numbers(expected);
        if (count == 1 && array.Shape.Count(length => length > 1) <= 1)
        {
            return [array];
        }

        int rows = array.Shape.Count > 0 ? array.Shape[0] : 1;
        return [.. Enumerable.Range(0, rows).Select(Row)];

        FrameArray Row(int row) =>
            FrameArray.Of(Enumerable.Range(0, array.Count / rows).Select(column => Real(array[column * rows + row])));
    }

    private int Index(Complex number, int limit, string thing)
    {
        double index = Real(number) - firstIndex;
        if (!double.IsInteger(index) || index < 0 || index >= limit)
        {
            throw Fault($"holds {number.Real}, but {thing}s count from {firstIndex} to {limit - 1 + firstIndex}");
        }

        return (int)index;
    }

    /// <summary>A product such as hᴴh leaves an imaginary part of rounding size.</summary>
    private double Real(Complex number) =>
        Math.Abs(number.Imaginary) > 1e-12 * Math.Abs(number.Real)
            ? throw Fault("must be real, but it is complex")
            : number.Real;

    private FrameArray Numbers(string expected) => AsArray(value) ?? throw Expected(expected);

    private SchemeException Expected(string expected) => Fault($"must be {expected}, but it is {Describe(value)}");
}
