using System.Globalization;
using Noma.Reports.Drawing;

namespace Noma.Reports.Charts;

/// <summary>An axis's range and labelled ticks. On a logarithmic scale these are the logarithms.</summary>
internal sealed record Scale(
    double Minimum,
    double Maximum,
    IReadOnlyList<(double At, string Text)> Ticks,
    bool IsLogarithmic = false
)
{
    /// <summary>The room in points that a horizontal axis's labels can count on.</summary>
    private const double AxisLength = 190;

    private static readonly int[] RoundDigits = [1, 2, 5];

    public double Position(double value) => IsLogarithmic ? Math.Log10(value) : value;

    /// <summary>Widens the range by a share of itself at each end, to keep markers off the frame.</summary>
    public Scale Padded(double below, double above) =>
        this with
        {
            Minimum = Minimum - below * (Maximum - Minimum),
            Maximum = Maximum + above * (Maximum - Minimum),
        };

    /// <summary>Round ticks from one end to the other, widening the range to reach them.</summary>
    public static Scale Around(double low, double high, int maxSteps, double minStep = 0)
    {
        high = high > low ? high : low + 1;
        double step = Math.Max(minStep, RoundStep((high - low) / maxSteps));
        return Stepped(Math.Floor(low / step + 1e-9) * step, Math.Ceiling(high / step - 1e-9) * step, step);
    }

    /// <summary>Ticks at the multiples of a step that lie in the range.</summary>
    public static Scale Stepped(double low, double high, double step)
    {
        double first = Math.Ceiling(low / step - 1e-9);
        int count = (int)(Math.Floor(high / step + 1e-9) - first) + 1;
        return Linear(low, high, Enumerable.Range(0, count).Select(index => (first + index) * step));
    }

    /// <summary>
    /// For two or more distinct swept values: logarithmic if that spreads them far better, with ticks on the values if
    /// they fit.
    /// </summary>
    public static Scale OfSweep(IEnumerable<double> values, bool mayBeLogarithmic)
    {
        double[] sorted = [.. values.Distinct().Order()];
        double low = sorted[0];
        double high = sorted[^1];
        bool logarithmic = mayBeLogarithmic && SpreadsBetterInLogarithms(sorted);
        bool evenlySpaced = WidestGap(sorted) * (sorted.Length - 1) < 1.001;

        // From the most to the least wanted.
        List<Scale> choices = [];
        if (logarithmic)
        {
            choices.Add(Logarithmic(low, high, sorted));
            choices.AddRange(Decades(low, high));
        }
        else if (evenlySpaced)
        {
            choices.Add(Linear(low, high, sorted));
        }

        double minStep = sorted.All(double.IsInteger) ? 1 : 0;
        for (int steps = 8; steps >= 2; steps--)
        {
            double step = Math.Max(minStep, RoundStep(high / steps - low / steps));
            choices.Add(Stepped(low, high, step));
        }

        return choices.Find(scale => scale.Ticks.Count > 1 && scale.LabelsFit()) ?? Linear(low, high, [low, high]);
    }

    private static bool SpreadsBetterInLogarithms(double[] sorted) =>
        sorted[0] > 0
        && sorted[^1] >= 8 * sorted[0]
        && WidestGap([.. sorted.Select(Math.Log10)]) < 0.75 * WidestGap(sorted);

    private bool LabelsFit() => Ticks.Zip(Ticks.Skip(1), StandApart).All(apart => apart);

    private bool StandApart((double At, string Text) left, (double At, string Text) right)
    {
        double distance = (right.At - left.At) / (Maximum - Minimum) * AxisLength;
        return distance >= (PlotText.Width(left.Text) + PlotText.Width(right.Text)) / 2 + 6;
    }

    /// <summary>Ever sparser ticks: 1, 2 and 5 in each decade, then every decade, then every few.</summary>
    private static IEnumerable<Scale> Decades(double low, double high)
    {
        int first = (int)Math.Floor(Math.Log10(low));
        int last = (int)Math.Ceiling(Math.Log10(high));
        int[] exponents = [.. Enumerable.Range(first, last - first + 1)];
        IEnumerable<double> dense = exponents.SelectMany(exponent =>
            RoundDigits.Select(digit => digit * Math.Pow(10, exponent))
        );
        yield return Logarithmic(low, high, dense);
        for (int every = 1; every < exponents.Length; every++)
        {
            IEnumerable<int> kept = exponents.Where(exponent => exponent % every == 0);
            yield return Logarithmic(low, high, kept.Select(exponent => Math.Pow(10, exponent)));
        }
    }

    private static Scale Linear(double low, double high, IEnumerable<double> ticks) =>
        new(low, high, [.. ticks.Select(tick => (tick, Text(tick)))]);

    private static Scale Logarithmic(double low, double high, IEnumerable<double> ticks) =>
        new(
            Math.Log10(low),
            Math.Log10(high),
            [.. ticks.Where(tick => tick >= low && tick <= high).Select(tick => (Math.Log10(tick), Text(tick)))],
            IsLogarithmic: true
        );

    private static double WidestGap(double[] sorted) =>
        sorted.Zip(sorted.Skip(1), (left, right) => right - left).Max() / (sorted[^1] - sorted[0]);

    private static double RoundStep(double min)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(min)));
        int digit = (min / decade) switch
        {
            <= 1 + 1e-9 => 1,
            <= 2 + 1e-9 => 2,
            <= 5 + 1e-9 => 5,
            _ => 10,
        };
        return digit * decade;
    }

    private static string Text(double value) =>
        (value + 0.0).ToString("g12", CultureInfo.InvariantCulture).Replace('-', '−');
}
