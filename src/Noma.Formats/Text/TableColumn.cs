namespace Noma.Formats.Text;

/// <summary>A column under a header, and what kinds of cell it holds.</summary>
internal sealed class TableColumn(int place, string name)
{
    /// <summary>Counts from 0.</summary>
    public int Place => place;

    public string Name => name;

    public bool HasNumbers { get; private set; }

    public bool HasText { get; private set; }

    public bool IsComplex { get; private set; }

    public bool HasFractions { get; private set; }

    /// <summary>True for 0, 1, 2, ... and for 1, 2, 3, ...</summary>
    public bool Counts { get; private set; } = true;

    private double First { get; set; }

    public void Observe(TextCell cell, int row)
    {
        if (row == 0)
        {
            First = cell.Value.Real;
        }

        // A lone I or j is more likely a name than the imaginary unit.
        IsComplex |= cell.Spelling >= Spelling.Imaginary && cell.Text.Length > 1;
        HasNumbers |= cell.IsNumber;
        HasText |= !cell.IsNumber && !cell.Text.IsEmpty;
        HasFractions |= cell.IsNumber && double.IsFinite(cell.Value.Real) && !double.IsInteger(cell.Value.Real);
        Counts &= cell.Spelling == Spelling.Integer && First is 0 or 1 && cell.Value.Real == First + row;
    }

    public override string ToString() => name.Length > 0 ? TextLines.Quote(name) : $"column {place + 1}";
}

/// <summary>The column of a channel's entry, or the two columns of its parts.</summary>
internal sealed record ValueColumn(TableColumn Real, TableColumn? Imaginary = null)
{
    public string Place =>
        Imaginary is null ? $"column {Real.Place + 1}" : $"columns {Real.Place + 1} and {Imaginary.Place + 1}";
}
