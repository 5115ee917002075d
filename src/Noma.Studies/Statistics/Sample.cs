using MathNet.Numerics.Statistics;

namespace Noma.Studies.Statistics;

/// <summary>One quantity over the draws, in constant memory. Equal values in equal order give the same bits.</summary>
internal sealed class Sample
{
    private readonly RunningStatistics _values = new();
    private int _positive;

    public int Count => (int)_values.Count;

    public double Sum { get; private set; }

    public double Mean => _values.Mean;

    public double Min => _values.Minimum;

    public double Max => _values.Maximum;

    /// <summary>For values that are never negative; null while all are 0.</summary>
    public double? MeanOfPositive => _positive > 0 ? Sum / _positive : null;

    public void Add(double value)
    {
        _values.Push(value);
        Sum += value;
        _positive += value > 0 ? 1 : 0;
    }

    /// <summary>The mean, for a quantity with no rare values far from those seen. Null without a draw.</summary>
    public Estimate? Estimate() => Estimate(Min, Max);

    /// <summary>The mean, with an interval that leaves room for rare draws which the sample may lack.</summary>
    /// <param name="rareLow">The value of a rare low draw, such as 0 for an infeasible one; null if unknown.</param>
    /// <param name="rareHigh">That of a rare high one.</param>
    public Estimate? Estimate(double? rareLow, double? rareHigh)
    {
        if (Count < 2)
        {
            return Count == 0 ? null : new Estimate(_values.Mean);
        }

        double mean = _values.Mean;
        double deviation = _values.StandardDeviation;
        double? low = rareLow is { } lowest
            ? mean - Intervals.Reach(Count, deviation, mean - Math.Min(lowest, Min))
            : null;
        double? high = rareHigh is { } highest
            ? mean + Intervals.Reach(Count, deviation, Math.Max(highest, Max) - mean)
            : null;
        return new Estimate(mean, Intervals.Student(Count, deviation), low, high);
    }

    /// <summary>The share of ones among zeros and ones, with Wilson's interval.</summary>
    public Estimate? Share() => Count == 0 ? null : Intervals.Wilson((int)Sum, Count);
}
