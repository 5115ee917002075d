using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Metrics;

internal sealed class SumRate() : Metric("asr", "Achievable sum rate", RateUnit)
{
    public override string ShortTitle => "ASR";

    public override string Meaning => "ASR is the achievable sum rate, with an infeasible draw counted as 0.";

    public override bool HasStudentColumn => true;

    public override bool HasInterval => true;

    public override bool IsSharpened => true;

    public override string FigureName => "asr";

    public override bool IsInTerminal => true;

    /// <summary>The interval of a rate that is 0 on an infeasible draw, however rare either kind of draw is.</summary>
    /// <param name="rates">The rate on each draw.</param>
    /// <param name="alwaysFeasible">Whether no draw can be infeasible.</param>
    /// <param name="ceiling">What a feasible draw is taken to give while none was seen.</param>
    public static Estimate? Estimate(Spread rates, bool alwaysFeasible, double? ceiling)
    {
        double rareLow = alwaysFeasible ? rates.Min : 0;
        double? rareHigh = rates.Max > 0 || alwaysFeasible ? rates.Max : ceiling;
        return rates.Estimate(rareLow, rareHigh)?.Within(min: 0);
    }

    public override double? Of(Draw draw) => draw.Outcome.SumRate;

    public override double? Ceiling(SchemeTally tally) => tally.Cell.Limits.Ceiling;

    public override Estimate? Summarize(Spread draws, SchemeTally tally) =>
        Estimate(draws, tally.Cell.Limits.AlwaysFeasible, Ceiling(tally));
}
