using System.Numerics;
using System.Runtime.InteropServices;

namespace Noma.Formats.Text;

/// <summary>The rectangle of numbers in delimited text, each with its spelling and the line it came from.</summary>
internal sealed class TextTable(int firstColumn, int width, char separator)
{
    private readonly List<Complex> _values = [];
    private readonly List<Spelling> _spellings = [];
    private readonly List<int> _lines = [];

    /// <summary>The column of the file, from 0, that is this table's first.</summary>
    public int FirstColumn => firstColumn;

    public int Width => width;

    public int Height => _lines.Count;

    public DecimalMarkCheck DecimalMark { get; } = new(separator);

    public static void RequireRoom(long entries)
    {
        if (entries > ArraySize.MaxBytes / (2 * sizeof(double)))
        {
            throw ArraySize.TooLarge("The table");
        }
    }

    /// <summary>The values stand row by row; the lines and column places say where in the text each one was.</summary>
    public static NumericArray ToArray(
        IReadOnlyList<long> shape,
        Complex[] values,
        bool isComplex,
        int[] lines,
        string[] columnPlaces,
        TableFacts facts
    )
    {
        NumberBuffer<double> parts = new(MemoryMarshal.Cast<Complex, double>(values).ToArray());
        NumericArray.Part? imaginary = isComplex ? new(parts, 1, 2) : null;
        int columns = columnPlaces.Length;
        return new(shape, columnMajor: false, new(parts, 0, 2), imaginary)
        {
            PlaceInText = entry => $"line {lines[entry / columns]}, {columnPlaces[entry % columns]}",
            Table = facts,
        };
    }

    public Complex Value(int row, int column) => _values[(row * width) + column];

    public Spelling SpellingAt(int row, int column) => _spellings[(row * width) + column];

    public int Line(int row) => _lines[row];

    public IEnumerable<Spelling> Spellings(int fromRow, int fromColumn) =>
        _spellings.Where((_, index) => index / width >= fromRow && index % width >= fromColumn);

    public void Add(TextRow row)
    {
        RequireRoom((long)_values.Count + width);
        for (int column = firstColumn; column < Math.Max(firstColumn + width, row.Cells.Count); column++)
        {
            TextCell cell = row.NumberAt(column);
            RequireOneReading(row, column);
            DecimalMark.Observe(row, column);
            _values.Add(cell.Value);
            _spellings.Add(cell.Spelling);
        }

        if (row.Cells.Count > firstColumn + width)
        {
            throw new ArrayFileException(
                $"Line {row.Line.Number} has {row.Cells.Count} columns, but line {_lines[0]} has "
                    + $"{firstColumn + width}. Give every row the same number of values."
            );
        }

        _lines.Add(row.Line.Number);
    }

    private void RequireOneReading(TextRow row, int column)
    {
        if (separator != TextRow.Blanks || column == firstColumn)
        {
            return;
        }

        TextCell before = row.Cells[column - 1];
        TextCell cell = row.Cells[column];
        bool isNegativeImaginary = cell.Spelling == Spelling.Imaginary && cell.Text.Span[0] == '-';
        if (isNegativeImaginary && before.Spelling is Spelling.Integer or Spelling.Real)
        {
            throw new ArrayFileException(
                $"{before} and {cell} at {row.Place(column - 1)} could be one complex number or two. "
                    + "Separate the columns with commas."
            );
        }
    }
}
