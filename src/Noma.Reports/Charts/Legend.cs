using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>A text, and what to draw in the box before it.</summary>
internal sealed record LegendEntry(string Text, Action<Canvas, OxyRect> DrawSample);

/// <summary>A strip of aligned columns above the axes, where it can cover no data.</summary>
internal sealed class Legend
{
    private const double RowHeight = 10.5;
    private const double SampleWidth = 24;
    private const double SampleHeight = 7;
    private const double TextGap = 3;
    private const double ColumnGap = 7;
    private const double Margin = 3;

    private readonly LegendEntry[] _entries;
    private readonly double _figureWidth;
    private readonly int _columns;

    public Legend(IEnumerable<LegendEntry> entries, double figureWidth)
    {
        double room = figureWidth - 2 * Margin;
        double textRoom = room - SampleWidth - TextGap - 1;
        _entries = [.. entries.Select(entry => entry with { Text = PlotText.Fit(entry.Text, textRoom) })];
        _figureWidth = figureWidth;

        // The fewest rows that fit, filled as evenly as can be.
        IEnumerable<int> fitting = Enumerable
            .Range(1, _entries.Length)
            .Where(columns => ColumnWidths(columns).Sum() - ColumnGap <= room);
        _columns = fitting.DefaultIfEmpty(1).MinBy(RowsWith);
    }

    public double Height => _entries.Length == 0 ? 0 : RowsWith(_columns) * RowHeight + Margin;

    public void Draw(Canvas canvas, double top)
    {
        double[] widths = ColumnWidths(_columns);
        double left = Math.Max(Margin, (_figureWidth - widths.Sum() + ColumnGap) / 2);
        foreach ((int index, LegendEntry entry) in _entries.Index())
        {
            (int row, int column) = Math.DivRem(index, _columns);
            double x = left + widths.Take(column).Sum();
            double y = top + Margin + (row + 0.5) * RowHeight;
            entry.DrawSample(canvas, new OxyRect(x, y - SampleHeight / 2, SampleWidth, SampleHeight));
            canvas.Label(new ScreenPoint(x + SampleWidth + TextGap, y), entry.Text);
        }
    }

    private int RowsWith(int columns) => (_entries.Length + columns - 1) / columns;

    private double[] ColumnWidths(int columns)
    {
        double[] widths = new double[columns];
        foreach ((int index, LegendEntry entry) in _entries.Index())
        {
            double needed = SampleWidth + TextGap + PlotText.Width(entry.Text) + ColumnGap;
            widths[index % columns] = Math.Max(widths[index % columns], needed);
        }

        return widths;
    }
}
