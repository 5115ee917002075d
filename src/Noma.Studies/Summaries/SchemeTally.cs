using MathNet.Numerics.LinearAlgebra;
using Noma.Studies.Metrics;
using Noma.Studies.Statistics;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Studies.Summaries;

/// <summary>The running statistics of one scheme at one point.</summary>
/// <param name="cell">The scheme and the point.</param>
/// <param name="first">The tally of the study's first scheme at that point; null for that scheme itself.</param>
internal sealed class SchemeTally(Cell cell, SchemeTally? first)
{
    /// <summary>Steps of half a percent draw a smooth CDF.</summary>
    public const int QuantileSteps = 200;

    private readonly Dictionary<Metric, Sample> _samples = Metric.All.ToDictionary(metric => metric, _ => new Sample());
    private readonly Dictionary<Metric, ControlledSample> _controlled = Metric
        .All.Where(metric => metric.IsSharpened)
        .ToDictionary(metric => metric, _ => new ControlledSample());
    private ValueRange _allRates;
    private double _seconds;

    public Cell Cell => cell;

    public SchemeTally? First => first;

    public int Count { get; private set; }

    /// <summary>A bound has no users' rates, and format version 1 stored none.</summary>
    public int CountWithoutRates { get; private set; }

    public bool HasAllRates => Count > 0 && CountWithoutRates == 0;

    /// <summary>K, once a draw with rates was seen.</summary>
    public int Users { get; private set; }

    /// <summary>Null until <see cref="FindRateQuantiles"/> has run.</summary>
    public double[]? RateQuantiles { get; private set; }

    /// <summary>Set while control variates sharpen the means.</summary>
    public PredictorMean? PredictorMean { get; set; }

    public Sample this[Metric metric] => _samples[metric];

    /// <summary>A metric that is sharpened, on the draws that were predicted too.</summary>
    public ControlledSample Controlled(Metric metric) => _controlled[metric];

    public Spread SpreadOf(Metric metric) =>
        PredictorMean is { } mean && metric.IsSharpened && Controlled(metric).Count == Count
            ? Controlled(metric).Sharpened(mean)
            : this[metric].Spread;

    /// <summary>
    /// Its stored outcomes, each with the first scheme's value of the objective on that draw. In an unfinished run,
    /// either scheme may lack a draw that the other has.
    /// </summary>
    public IEnumerable<(Outcome Outcome, double? FirstScore)> Paired(IStoredDraws store, RealizationRange range)
    {
        using IEnumerator<Outcome> ofFirst = (
            first is null ? [] : store.Read(first.Cell.Series, range)
        ).GetEnumerator();
        bool hasFirst = ofFirst.MoveNext();
        foreach (Outcome outcome in store.Read(cell.Series, range))
        {
            while (hasFirst && ofFirst.Current.Realization < outcome.Realization)
            {
                hasFirst = ofFirst.MoveNext();
            }

            bool isPaired = hasFirst && ofFirst.Current.Realization == outcome.Realization;
            yield return (outcome, isPaired ? first?.ScoreOf(ofFirst.Current) : null);
        }
    }

    /// <summary>Counts an outcome, beside the first scheme's value of the objective on the same draw.</summary>
    public void Add(Outcome outcome, double? firstScore)
    {
        Count++;
        _seconds += outcome.Seconds;
        CountRates(outcome.Rates);
        Draw draw = new(outcome, cell, firstScore);
        foreach ((Metric metric, Sample sample) in _samples)
        {
            if (metric.Of(draw) is { } value)
            {
                sample.Add(value);
            }
        }
    }

    /// <summary>Sets an outcome that was counted beside the predictor's values on its draw.</summary>
    public void AddControlled(Outcome outcome, double? firstScore, Vector<double> predicted)
    {
        Draw draw = new(outcome, cell, firstScore);
        foreach ((Metric metric, ControlledSample sample) in _controlled)
        {
            if (metric.Of(draw) is { } value)
            {
                sample.Add(value, predicted);
            }
        }
    }

    /// <param name="counted">The outcomes that were added, to be read several times.</param>
    public void FindRateQuantiles(IEnumerable<Outcome> counted)
    {
        if (HasAllRates)
        {
            RateQuantiles = Quantiles.Of(counted.SelectMany(outcome => outcome.Rates!), _allRates, QuantileSteps);
        }
    }

    public SchemeSummary Summary(string scheme) =>
        new(scheme, Count, Metric.All.ToDictionary(metric => metric, metric => metric.Summarize(this)))
        {
            SecondsPerSolve = Count > 0 ? _seconds / Count : null,
            PredictorDraws = PredictorMean?.Draws ?? 0,
            RateQuantiles = RateQuantiles,
            RealizationsWithoutRates = CountWithoutRates,
            Settings = cell.Settings,
            Role = cell.Role,
            CircuitWatts = cell.Consumption.CircuitWatts,
        };

    /// <summary>The value of the objective on one of this scheme's draws, if it has one.</summary>
    private double? ScoreOf(Outcome outcome) =>
        Metric.Following(cell.Objective).Of(new Draw(outcome, cell, FirstScore: null));

    private void CountRates(double[]? rates)
    {
        if (rates is null)
        {
            CountWithoutRates++;
            return;
        }

        Users = rates.Length;
        foreach (double rate in rates)
        {
            _allRates = _allRates.With(rate);
        }
    }
}
