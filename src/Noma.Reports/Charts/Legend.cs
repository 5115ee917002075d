using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Charts;

/// <summary>A strip of aligned columns above the axes, where it can cover no data.</summary>
internal sealed class Legend
{
    private const double RowHeight = 10.5,
        SampleWidth = 24,
        TextGap = 3,
        ColumnGap = 7,
        Margin = 3;

    private readonly IReadOnlyList<(string Text, Action<Canvas, OxyRect> DrawSample)> _entries;
    private readonly double _figureWidth;
    private readonly int _columns;

    public Legend(IEnumerable<(string Text, Action<Canvas, OxyRect> DrawSample)> entries, double figureWidth)
    {
        double room = figureWidth - 2 * Margin;
        _entries =
        [
            .. entries.Select(entry => (PlotText.Fit(entry.Text, room - SampleWidth - TextGap - 1), entry.DrawSample)),
        ];
        _figureWidth = figureWidth;
        int max = Enumerable
            .Range(1, _entries.Count)
            .LastOrDefault(count => ColumnWidths(count).Sum() - ColumnGap <= room, 1);
        int rows = Math.Max(1, CeilingOf(_entries.Count, max));
        _columns = Enumerable
            .Range(1, max)
            .First(count =>
                count == max
                || (CeilingOf(_entries.Count, count) == rows && ColumnWidths(count).Sum() - ColumnGap <= room)
            );
    }

    public double Height => _entries.Count == 0 ? 0 : CeilingOf(_entries.Count, _columns) * RowHeight + Margin;

    public void Draw(Canvas canvas, double top)
    {
        double[] widths = ColumnWidths(_columns);
        double left = Math.Max(Margin, (_figureWidth - widths.Sum() + ColumnGap) / 2);
        foreach ((int index, (string text, Action<Canvas, OxyRect> drawSample)) in _entries.Index())
        {
            double x = left + widths.Take(index % _columns).Sum(),
                y = top + Margin + (index / _columns + 0.5) * RowHeight;
            drawSample(canvas, new OxyRect(x, y - 3.5, SampleWidth, 7));
            canvas.Label(new ScreenPoint(x + SampleWidth + TextGap, y), text);
        }
    }

    private double[] ColumnWidths(int count) =>
        [
            .. _entries
                .Index()
                .GroupBy(entry => entry.Index % count, entry => PlotText.Width(entry.Item.Text))
                .Select(column => SampleWidth + TextGap + column.Max() + ColumnGap),
        ];

    private static int CeilingOf(int count, int divisor) => (count + divisor - 1) / divisor;
}
