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

    public Spread Spread => new(Count, Mean, _values.StandardDeviation, _values.Minimum, _values.Maximum);

    /// <summary>For values that are never negative; null while all are 0.</summary>
    public double? MeanOfPositive => _positive > 0 ? Sum / _positive : null;

    public void Add(double value)
    {
        _values.Push(value);
        Sum += value;
        _positive += value > 0 ? 1 : 0;
    }

    /// <summary>The share of ones among zeros and ones, with Wilson's interval.</summary>
    public Estimate? Share() => Count == 0 ? null : Intervals.Wilson((int)Sum, Count);
}
