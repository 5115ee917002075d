namespace Noma.Reports.Drawing;

/// <summary>
/// A drawing with its printed size in points, and a description for screen readers and the file's properties.
/// </summary>
internal sealed record Figure(string Description, double Width, double Height, Action<Canvas> Draw)
{
    /// <summary>One column of an IEEE journal, 3.5 inches.</summary>
    public const double ColumnWidth = 252;

    /// <summary>Both columns, 7.16 inches.</summary>
    public const double PageWidth = 516;
}
