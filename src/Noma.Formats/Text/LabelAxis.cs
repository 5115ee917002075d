using System.Globalization;
using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>The axis that a label column spans: its different values in rising order, whatever the first is.</summary>
internal sealed class LabelAxis(RowLabel label, TableColumn column)
{
    private readonly Dictionary<string, int> _arrivalOfValue = [];
    private readonly List<string> _values = [];
    private readonly List<int> _arrivalOfRow = [];
    private int[] _indexOfArrival = [];

    public RowLabel Label => label;

    public int Length => _values.Count;

    private string Noun => label.ToString().ToLowerInvariant();

    public void Add(TextRow row)
    {
        TextCell cell = row.Cells.ElementAtOrDefault(column.Place);
        if (cell.Text.IsEmpty || (cell.IsNumber && !double.IsFinite(cell.Value.Real)))
        {
            throw new ArrayFileException($"The {Noun} at {row.Place(column.Place)} is missing. Label every row.");
        }

        bool isNumber = cell.Spelling is Spelling.Integer or Spelling.Real;
        string value = isNumber ? cell.Value.Real.ToString(CultureInfo.InvariantCulture) : cell.Text.ToString();
        if (_arrivalOfValue.TryAdd(value, _values.Count))
        {
            _values.Add(value);
        }

        _arrivalOfRow.Add(_arrivalOfValue[value]);
    }

    /// <summary>Call it after the last row. Names without a number, such as near and far, keep their order.</summary>
    public void Sort()
    {
        double[] numbers = [.. _values.Select(NumberIn)];
        int[] arrivals = [.. Enumerable.Range(0, Length)];
        if (!numbers.Any(double.IsNaN))
        {
            arrivals = [.. arrivals.OrderBy(arrival => numbers[arrival])];
            RequireEveryAntenna([.. numbers.Order()]);
        }

        _indexOfArrival = new int[Length];
        for (int index = 0; index < Length; index++)
        {
            _indexOfArrival[arrivals[index]] = index;
        }
    }

    public int IndexOfRow(int row) => _indexOfArrival[_arrivalOfRow[row]];

    /// <summary>Such as "user 3", in the file's own numbering.</summary>
    public string Describe(int index)
    {
        string value = _values[Array.IndexOf(_indexOfArrival, index)];
        return $"{Noun} {(column.HasText ? TextLines.Quote(value) : value)}";
    }

    private static double NumberIn(string value)
    {
        if (double.TryParse(value, CultureInfo.InvariantCulture, out double number))
        {
            return number;
        }

        MatchCollection digits = ColumnNames.Digits().Matches(value);
        return digits.Count == 1 ? double.Parse(digits[0].Value, CultureInfo.InvariantCulture) : double.NaN;
    }

    /// <summary>Users and realizations may be a selection, but an array with a hole is another array.</summary>
    private void RequireEveryAntenna(double[] numbers)
    {
        for (int i = 2; label == RowLabel.Antenna && i < numbers.Length; i++)
        {
            if (numbers[i] - numbers[i - 1] != numbers[1] - numbers[0])
            {
                throw new ArrayFileException(
                    $"The antennas in {column} go {numbers[i - 2]}, {numbers[i - 1]}, {numbers[i]}, so one is "
                        + "missing. Add its rows, or number the antennas without a gap."
                );
            }
        }
    }
}
