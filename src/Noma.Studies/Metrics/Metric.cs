using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

/// <summary>A quantity that a study reports. Tallies, CSV, exports, tables and figures all follow the list.</summary>
/// <param name="name">Its column in summary.csv and in exports.</param>
/// <param name="title">Its name in figures.</param>
/// <param name="unit">Empty for none. A share is kept as 0 to 1, and shown in <see cref="Percent"/>.</param>
internal abstract class Metric(string name, string title, string unit)
{
    public const string RateUnit = "bit/s/Hz";
    public const string Percent = "%";

    public static readonly Metric Asr = new SumRate();
    public static readonly Metric Gain = new PairedGain();
    public static readonly Metric Ee = new EnergyEfficiency();
    public static readonly Metric Feasible = new Feasibility();
    public static readonly Metric SicValid = new SicValidity();

    /// <summary>In the order of the tables.</summary>
    public static readonly IReadOnlyList<Metric> All =
    [
        Asr,
        Gain,
        Ee,
        Feasible,
        new SumRateWhenFeasible(),
        SicValid,
        new DeliveredRate(),
        new WorstRate(),
        new Outage(),
        new FifthPercentileRate(),
        new JainIndex(),
    ];

    public string Name => name;

    public string Title => title;

    public string Unit => unit;

    /// <summary>Its name in tables, where there is less room.</summary>
    public virtual string ShortTitle => title;

    /// <summary>A sentence for the reader of the report.</summary>
    public abstract string Meaning { get; }

    /// <summary>Whether summary.csv has NAME_ci95.</summary>
    public virtual bool HasStudentColumn => false;

    /// <summary>Whether summary.csv has NAME_low and NAME_high. Tables and figures show that interval.</summary>
    public virtual bool HasInterval => false;

    /// <summary>The stem of its figures' files; null if it has none.</summary>
    public virtual string? FigureName => null;

    public virtual bool IsInTerminal => false;

    /// <summary>Whether <c>noma export</c> writes its value on each draw.</summary>
    public virtual bool IsExported => true;

    /// <summary>The factor from its value to what tables and figures show.</summary>
    public double ShownScale => unit == Percent ? 100 : 1;

    public string Label => WithUnit(title);

    public string Heading => WithUnit(ShortTitle);

    /// <summary>Its value on one draw; null where it has none.</summary>
    public abstract double? Of(Draw draw);

    /// <summary>Its value over all draws; null where it has none.</summary>
    public virtual Estimate? Summarize(SchemeTally tally) => tally[this].Estimate();

    private string WithUnit(string text) => unit.Length == 0 ? text : $"{text} ({unit})";
}
