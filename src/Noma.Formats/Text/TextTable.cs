using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>The rectangle of numbers in delimited text, each with the way it was written and the line it came from.</summary>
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

    public Complex Value(int row, int column) => _values[(row * width) + column];

    public Spelling SpellingAt(int row, int column) => _spellings[(row * width) + column];

    public int Line(int row) => _lines[row];

    public IEnumerable<Spelling> Spellings(int fromRow, int fromColumn) =>
        _spellings.Where((_, index) => index / width >= fromRow && index % width >= fromColumn);

    public void Add(TextRow row)
    {
        if (_values.Count + width > ArraySize.MaxBytes / (2 * sizeof(double)))
        {
            throw ArraySize.TooLarge("The table");
        }

        for (int column = firstColumn; column < Math.Max(firstColumn + width, row.Cells.Count); column++)
        {
            TextCell cell = RequireNumber(row, column);
            DecimalMark.Observe(row, column);
            _values.Add(cell.Value);
            _spellings.Add(cell.Spelling);
        }

        if (row.Cells.Count > firstColumn + width)
        {
            throw new ArrayFileException(
                $"Line {row.Line.Number} has {row.Cells.Count} columns, but line {_lines[0]} has {firstColumn + width}. Give every row the same number of values."
            );
        }

        _lines.Add(row.Line.Number);
    }

    private TextCell RequireNumber(TextRow row, int column)
    {
        TextCell cell = row.Cells.ElementAtOrDefault(column);
        if (cell.Text.IsEmpty)
        {
            throw new ArrayFileException(
                $"The value at {row.Place(column)} is missing: it is NaN (which pandas saves as an empty cell), or the file is truncated. Give every row a number in each column."
            );
        }

        if (!cell.IsNumber)
        {
            throw new ArrayFileException(
                $"{cell} at {row.Place(column)} is not a number. Write values like 0.5, 1e-3 or 0.5-1.2i, and start any comment line with #."
            );
        }

        if (
            separator == TextRow.Blanks
            && column > firstColumn
            && cell is { Spelling: Spelling.Imaginary, Text.Span: ['-', ..] }
            && row.Cells[column - 1] is { Spelling: Spelling.Integer or Spelling.Real } before
        )
        {
            throw new ArrayFileException(
                $"{before} and {cell} at {row.Place(column - 1)} could be one complex number or two. Separate the columns with commas."
            );
        }

        return cell;
    }
}
