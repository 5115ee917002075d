using Noma.Studies.Plans;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Studies.Control;

/// <summary>n solves of each scheme, and N draws of the predictor.</summary>
/// <param name="Solves">n.</param>
/// <param name="PredictorDraws">N.</param>
/// <param name="TimeShare">Their time, over that of the plain mean with the same precision.</param>
internal sealed record Allocation(int Solves, int PredictorDraws, double TimeShare);

/// <summary>How many draws the predictor is worth. It goes by the data and a nominal cost, never by a clock.</summary>
/// <param name="cost">That of one draw, over that of a point's solves of one realization.</param>
internal sealed class PredictorBudget(double cost)
{
    /// <summary>The costs are rough, so a smaller saving may be none.</summary>
    private const double MaxTimeShare = 0.8;

    /// <summary>What may be spent on finding out whether the predictor helps.</summary>
    private const double PilotShare = 0.07;

    private const int MaxDrawsPerSolve = 1000;
    private const int MaxDraws = 2_000_000_000;

    /// <summary>How many of the first draws try the predictor out; 0 if too few can be afforded.</summary>
    public int Pilot(int solves)
    {
        int affordable = (int)Math.Min(solves, solves * PilotShare / cost);
        return affordable < ControlledSample.MinDraws ? 0 : Math.Min(affordable, ControlledSample.FittedDraws);
    }

    /// <summary>
    /// For a given n. The variance V/n + E/N is least for its time n·(1 + c) + N·c at N/n = √(E·(1 + c) / (V·c)).
    /// Null if no scheme gains.
    /// </summary>
    public Allocation? ForCount(int solves, IEnumerable<Followed> followed)
    {
        // Whoever fixes the count has chosen a time too, so the predictor about doubles it at most.
        double maxRatio = Math.Clamp(1 / cost, 16, MaxDrawsPerSolve);

        Allocation For(ControlledSample sample)
        {
            double residual = sample.ResidualVariance;
            double explained = sample.ExplainedVariance;
            double ratio = Math.Min(maxRatio, Math.Sqrt(explained * (1 + cost) / (residual * cost)));
            double varianceShare = (residual + explained / ratio) / (residual + explained);
            return new Allocation(solves, (int)Math.Min(MaxDraws, ratio * solves), varianceShare * Time(1, ratio));
        }

        // A bound is its own predictor. It is sharpened beside the designs, but does not decide for them.
        Followed[] designs = [.. followed.Where(one => one.Tally.Cell.Role != Role.Bound)];
        return (designs.Length > 0 ? designs : followed)
            .Select(one => one.Sample)
            .Where(sample => sample.ExplainedVariance > 0)
            .Select(For)
            .Where(allocation => allocation.TimeShare <= MaxTimeShare)
            .MaxBy(allocation => allocation.PredictorDraws);
    }

    /// <summary>The quickest way to bring every interval to the target; null if that is the plain mean.</summary>
    public Allocation? ToTarget(double target, int minSolves, int maxSolves, IReadOnlyList<Followed> followed)
    {
        bool Reaches(Func<ControlledSample, Spread> spread) =>
            followed.All(one => one.Metric.Summarize(spread(one.Sample), one.Tally)?.HalfWidth <= target);
        bool PlainReaches(int n) => Reaches(sample => sample.Plain with { Count = n });
        bool SharpenedReaches(int n, int draws) => Reaches(sample => sample.Forecast(n, draws));

        int plainSolves = Least(minSolves, int.MaxValue, PlainReaches);
        Allocation? best = null;
        int solves = Least(minSolves, maxSolves, n => SharpenedReaches(n, MaxDrawsFor(n)));
        while (solves <= maxSolves && solves <= (best?.TimeShare ?? MaxTimeShare) * plainSolves)
        {
            if (SharpenedReaches(solves, MaxDrawsFor(solves)))
            {
                int draws = Least(solves, MaxDrawsFor(solves), draws => SharpenedReaches(solves, draws));
                double timeShare = Time(solves, draws) / plainSolves;
                best = timeShare < (best?.TimeShare ?? MaxTimeShare) ? new Allocation(solves, draws, timeShare) : best;
            }

            // The time is flat around its least, and each step of the count makes the workers wait for each other.
            solves += (solves + 11) / 12;
        }

        return best;
    }

    private static int MaxDrawsFor(int solves) => (int)Math.Min(MaxDraws, (long)MaxDrawsPerSolve * solves);

    /// <summary>By bisection; <paramref name="high"/> if none holds.</summary>
    private static int Least(int low, int high, Func<int, bool> holds)
    {
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return high;
    }

    /// <summary>In solves of one realization. Each solved draw is predicted too.</summary>
    private double Time(double solves, double predictorDraws) => solves + cost * (solves + predictorDraws);
}
