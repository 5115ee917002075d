using Noma.Studies.Statistics;

namespace Noma.Studies.Summaries;

/// <summary>The running statistics of one scheme at one point.</summary>
internal sealed class SchemeTally
{
    private readonly RunningMean _asr = new();
    private readonly RunningMean _gain = new();
    private int _feasible,
        _withSic,
        _sicValid;
    private double _seconds;

    public int Count => _asr.Count;

    /// <summary>Counts an outcome, beside the first scheme's sum rate on the same draw if that is known.</summary>
    public void Add(Outcome outcome, double? firstSumRate)
    {
        _asr.Add(outcome.SumRate);
        _feasible += outcome.Feasible ? 1 : 0;
        _withSic += outcome.SicValid is null ? 0 : 1;
        _sicValid += outcome.SicValid == true ? 1 : 0;
        _seconds += outcome.Seconds;
        if (firstSumRate is { } first)
        {
            _gain.Add(outcome.SumRate - first);
        }
    }

    public SchemeSummary Summary(string scheme, double watts)
    {
        Estimate? asr = _asr.Estimate;
        return new SchemeSummary(
            scheme,
            Count,
            asr,
            asr?.Over(watts),
            Proportion.Of(_feasible, Count),
            _feasible > 0 ? asr?.Mean * ((double)Count / _feasible) : null,
            _withSic > 0 ? (double)_sicValid / _withSic : null,
            _gain.Estimate,
            Count > 0 ? _seconds / Count : null
        );
    }
}
