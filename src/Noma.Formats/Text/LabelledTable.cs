using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>Reads a table by the names of its columns: labels give the shape, and parts pair up.</summary>
internal sealed class LabelledTable
{
    private const int MaxNotedColumns = 8;

    private readonly ColumnRoles _roles;
    private readonly List<LabelAxis> _labels;
    private readonly DecimalMarkCheck _decimalMark;
    private readonly List<int> _lineOfRow = [];
    private readonly List<Complex> _values = [];

    public LabelledTable(ColumnRoles roles, IEnumerable<TextRow> rows, char separator)
    {
        _roles = roles;
        _labels = [.. roles.Labels.Select(label => new LabelAxis(label.Key, label.Value))];
        _decimalMark = new(separator);
        foreach (TextRow row in rows)
        {
            TextTable.RequireRoom((long)_values.Count + Width);
            _lineOfRow.Add(row.Line.Number);
            _labels.ForEach(axis => axis.Add(row));
            foreach (ValueColumn column in roles.Values)
            {
                Complex real = Read(row, column.Real);
                _values.Add(column.Imaginary is null ? real : new Complex(real.Real, Read(row, column.Imaginary).Real));
            }
        }

        _decimalMark.RequireUnambiguous();
        _labels.ForEach(axis => axis.Sort());
    }

    private int Width => _roles.Values.Count;

    private int Height => _lineOfRow.Count;

    /// <summary>
    /// The label axes come first, and the columns of values are the last axis unless there is just one.
    /// </summary>
    /// <param name="takesOtherColumns">True where the first release made other antennas of the columns.</param>
    public NumericArray ToArray(bool takesOtherColumns)
    {
        List<RowLabel> axes = _labels.ConvertAll(axis => axis.Label);
        List<long> shape = _labels.ConvertAll(axis => (long)axis.Length);
        bool labelsLink = axes.Contains(RowLabel.User) || axes.Contains(RowLabel.Antenna);
        int[] rowOfCell = labelsLink ? RowOfEachCombination() : RowsByRealization();
        if (!labelsLink)
        {
            axes.Add(RowLabel.User);
            shape.Add(Height / ArraySize.Count(shape));
        }

        if (ColumnAxis(axes) is { } columnAxis)
        {
            axes.Add(columnAxis);
            shape.Add(Width);
        }

        bool isReordered = !rowOfCell.SequenceEqual(Enumerable.Range(0, Height));
        TableFacts facts = new()
        {
            Axes = _labels.Count > 0 ? axes : null,
            BlockHeights = _labels.Count > 0 ? [] : TableFacts.Blocks(_lineOfRow),
            Warnings = _roles.Warnings,
            IsCorrected = takesOtherColumns || isReordered || shape is not [_, _] || shape[0] != Height,
        };
        Complex[] values = [.. rowOfCell.SelectMany(row => _values.GetRange(row * Width, Width))];
        bool isComplex = _roles.HasPairs || _roles.Values.Exists(column => column.Real.IsComplex);
        int[] lines = Array.ConvertAll(rowOfCell, row => _lineOfRow[row]);
        string[] places = [.. _roles.Values.Select(column => column.Place)];
        return TextTable.ToArray(shape, values, isComplex, lines, places, facts);
    }

    public IEnumerable<string> Notes()
    {
        if (_labels.Count > 0)
        {
            yield return $"Arranged the rows by {string.Join(", ", _roles.Labels.Values)}";
        }

        if (_roles.Skipped.Count > 0)
        {
            string more = _roles.Skipped.Count > MaxNotedColumns ? ", ..." : "";
            yield return $"Skipped as no channel: {string.Join(", ", _roles.Skipped.Take(MaxNotedColumns))}{more}";
        }

        if (_decimalMark.UsesCommas)
        {
            yield return DecimalMarkCheck.CommaNote;
        }

        if (_roles.HasPairs)
        {
            yield return "Paired the real and imaginary columns that the header names";
        }
    }

    private Complex Read(TextRow row, TableColumn column)
    {
        TextCell cell = row.NumberAt(column.Place);
        _decimalMark.Observe(row, column.Place);
        return cell.Value;
    }

    /// <summary>The columns span whichever axis the rows do not.</summary>
    private RowLabel? ColumnAxis(List<RowLabel> rowAxes)
    {
        if (!rowAxes.Contains(RowLabel.Antenna))
        {
            return RowLabel.Antenna;
        }

        if (!rowAxes.Contains(RowLabel.User))
        {
            return RowLabel.User;
        }

        if (Width == 1)
        {
            return null;
        }

        bool areNumbered = _roles.Values.TrueForAll(column => ColumnNames.Family(column.Real.Name) is not null);
        if (areNumbered && !rowAxes.Contains(RowLabel.Realization))
        {
            return RowLabel.Realization;
        }

        throw new ArrayFileException(
            $"Each row is one user and antenna, but both {_roles.Values[0].Real} and {_roles.Values[1].Real} could "
                + "hold its channel. Keep one complex column, or name the two parts re and im."
        );
    }

    private int[] RowOfEachCombination()
    {
        Dictionary<long, int> rowOfCell = [];
        for (int row = 0; row < Height; row++)
        {
            long cell = _labels.Aggregate(0L, (before, axis) => (before * axis.Length) + axis.IndexOfRow(row));
            if (!rowOfCell.TryAdd(cell, row))
            {
                throw new ArrayFileException(
                    $"{Describe(cell)} is repeated, at lines {_lineOfRow[rowOfCell[cell]]} and {_lineOfRow[row]}. "
                        + "Keep one row for each, or tell them apart in a column headed realization, user or antenna."
                );
            }
        }

        long cells = ArraySize.Count(_labels.Select(axis => (long)axis.Length));
        if (cells > Height)
        {
            int missing = Enumerable.Range(0, Height + 1).First(cell => !rowOfCell.ContainsKey(cell));
            throw new ArrayFileException(
                $"{Describe(missing)} is missing: the labels make {cells} combinations, but there are {Height} rows. "
                    + "Give each combination a row."
            );
        }

        return [.. Enumerable.Range(0, Height).Select(cell => rowOfCell[cell])];
    }

    /// <summary>Without a column of users, the rows of a realization are its users in their order.</summary>
    private int[] RowsByRealization()
    {
        IEnumerable<int> rows = Enumerable.Range(0, Height);
        if (_labels is not [LabelAxis realizations])
        {
            return [.. rows];
        }

        ILookup<int, int> rowsOf = rows.ToLookup(realizations.IndexOfRow);
        int users = rowsOf[0].Count();
        if (rowsOf.FirstOrDefault(group => group.Count() != users) is { } odd)
        {
            throw new ArrayFileException(
                $"A row is missing or repeated: {realizations.Describe(0)} has {users}, but "
                    + $"{realizations.Describe(odd.Key)} has {odd.Count()}. Give each one row for each user."
            );
        }

        return [.. rows.OrderBy(realizations.IndexOfRow)];
    }

    private string Describe(long cell)
    {
        List<string> labels = [];
        for (int axis = _labels.Count - 1; axis >= 0; axis--)
        {
            labels.Insert(0, _labels[axis].Describe((int)(cell % _labels[axis].Length)));
            cell /= _labels[axis].Length;
        }

        return $"The row for {string.Join(", ", labels)}";
    }
}
