using Noma.Core;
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
    public static readonly Metric Delivered = new DeliveredRate();
    public static readonly Metric Worst = new WorstRate();

    /// <summary>In the order of the tables.</summary>
    public static readonly IReadOnlyList<Metric> All =
    [
        Asr,
        Gain,
        Ee,
        Feasible,
        new SumRateWhenFeasible(),
        SicValid,
        Delivered,
        Worst,
        new Outage(),
        new FifthPercentileRate(),
        new JainIndex(),
        new PowerUsed(),
    ];

    public string Name => name;

    public string Title => title;

    public string Unit => unit;

    /// <summary>Its name in tables, where there is less room.</summary>
    public virtual string ShortTitle => title;

    /// <summary>Its name within a sentence.</summary>
    public virtual string Noun => ShortTitle;

    /// <summary>A sentence for the reader of the report.</summary>
    public abstract string Meaning { get; }

    /// <summary>Whether summary.csv has NAME_ci95.</summary>
    public virtual bool HasStudentColumn => false;

    /// <summary>Whether summary.csv has NAME_low and NAME_high. Tables and figures show that interval.</summary>
    public virtual bool HasInterval => false;

    /// <summary>The stem of its figures' files; null if it has none.</summary>
    public virtual string? FigureName => null;

    public virtual bool IsInTerminal => false;

    /// <summary>Whether control variates sharpen its mean. It then needs a value on every draw.</summary>
    public virtual bool IsSharpened => false;

    /// <summary>Whether <c>noma export</c> writes its value on each draw.</summary>
    public virtual bool IsExported => true;

    /// <summary>The factor from its value to what tables and figures show.</summary>
    public double ShownScale => unit == Percent ? 100 : 1;

    public string Label => WithUnit(title);

    public string Heading => WithUnit(ShortTitle);

    /// <summary>What the tables, the first figure, the paired gain and target_ci95 follow.</summary>
    public static Metric Following(Objective objective) =>
        objective switch
        {
            Objective.MaxMin => Worst,
            Objective.EnergyEfficiency => Ee,
            _ => Asr,
        };

    /// <summary>Those that a study with these objectives has, in the order of its files.</summary>
    public static Metric[] Under(IReadOnlyList<Objective> objectives) =>
        [.. All.Where(metric => objectives.Any(metric.AppliesUnder))];

    /// <summary>The same for readers: first those that the objectives follow, and the gain in them.</summary>
    public static Metric[] ShownUnder(IReadOnlyList<Objective> objectives) =>
        [.. objectives.Select(Following).Append(Gain).Union(Under(objectives))];

    /// <summary>What these objectives follow, within a sentence.</summary>
    public static string NounFor(IReadOnlyList<Objective> objectives) =>
        objectives is [Objective only] ? Following(only).Noun : "objective value";

    public static string UnitFor(IReadOnlyList<Objective> objectives) =>
        string.Join(" or ", objectives.Select(objective => Following(objective).Unit).Distinct());

    public virtual bool AppliesUnder(Objective objective) => true;

    public virtual string MeaningUnder(IReadOnlyList<Objective> objectives) => Meaning;

    public virtual string HeadingUnder(IReadOnlyList<Objective> objectives) => Heading;

    /// <summary>What a feasible draw is taken to give while none was seen; null if that is unknown.</summary>
    public virtual double? Ceiling(SchemeTally tally) => null;

    /// <summary>Its value on one draw; null where it has none.</summary>
    public abstract double? Of(Draw draw);

    /// <summary>Its value over all draws; null where it has none.</summary>
    public virtual Estimate? Summarize(SchemeTally tally) => Summarize(tally.SpreadOf(this), tally);

    /// <summary>Its mean and interval, if its draws spread like this.</summary>
    public virtual Estimate? Summarize(Spread draws, SchemeTally tally) => draws.Estimate();

    private string WithUnit(string text) => unit.Length == 0 ? text : $"{text} ({unit})";
}
