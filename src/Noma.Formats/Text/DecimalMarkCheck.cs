using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>
/// Watches the numbers of one table, and refuses it where a comma or a point could be a thousands separator.
/// </summary>
internal sealed partial class DecimalMarkCheck(char separator)
{
    public const string CommaNote = "Read commas as decimal marks";

    private readonly Usage _point = new('.');
    private readonly Usage _comma = new(',');

    public bool UsesCommas => _comma.Example is not null;

    public void Observe(TextRow row, int column)
    {
        _point.Observe(row, column);
        if (!ComplexText.IsPair(row.Cells[column].Text.Span))
        {
            _comma.Observe(row, column);
        }
    }

    public void RequireUnambiguous()
    {
        if (_point.Example is not null && _comma.Example is not null)
        {
            throw new ArrayFileException(
                $"{_comma.Example} has a comma, but {_point.Example} has a point. "
                    + "Use one decimal mark throughout, and no thousands separator."
            );
        }

        // Semicolons are the mark of locales with a decimal comma, so there the point is the suspect.
        Usage suspect = separator == ';' ? _point : _comma;
        if (suspect.Example is not null && !suspect.IsCertainlyDecimal)
        {
            throw new ArrayFileException(
                $"{suspect.Example} could have a decimal mark or a thousands separator. Save with decimal "
                    + "points, commas between the columns and no thousands separator."
            );
        }
    }

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    private sealed class Usage(char mark)
    {
        public string? Example { get; private set; }

        public bool IsCertainlyDecimal { get; private set; }

        public void Observe(TextRow row, int column)
        {
            TextCell cell = row.Cells[column];
            if (!IsCertainlyDecimal && cell.Text.Span.Contains(mark))
            {
                Example ??= $"{cell} at {row.Place(column)}";
                IsCertainlyDecimal = !Thousands().IsMatch(cell.Text.Span);
            }
        }
    }
}
