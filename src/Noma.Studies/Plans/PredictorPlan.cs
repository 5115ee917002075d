using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Statistics;

namespace Noma.Studies.Plans;

/// <summary>The predictor's work at one point: two series, by their places in a plan or their ids in a store.</summary>
/// <param name="OfDraws">Its values on each draw that the schemes solve.</param>
/// <param name="OfBlocks">Their means over blocks of draws, so that very many draws need few rows.</param>
/// <param name="BlockSize">The draws in a block.</param>
/// <param name="Cost">That of one draw, over that of the point's solves of one realization.</param>
internal sealed record PredictorPlan(int OfDraws, int OfBlocks, int BlockSize, double Cost)
{
    /// <summary>Null where it has no work. With only a target, it tells whether control variates would help.</summary>
    /// <param name="experiment">The study's.</param>
    /// <param name="schemes">Those that it is to predict.</param>
    /// <param name="point">Where.</param>
    /// <param name="place">Adds a series to the plan, and gives its place.</param>
    public static PredictorPlan? Of(Experiment experiment, Scheme[] schemes, Point point, Func<Series, int> place)
    {
        // Beside cheaper solves it could save too little to speak of.
        const double MaxCostOfHint = 0.2;

        double cost = NominalCost.PredictorShare(schemes, point.Scenario);
        bool mayHint = experiment.Settings.IsSet(Keys.TargetCi95) && cost <= MaxCostOfHint;
        if (point.Available is not null || !(mayHint || experiment.Settings.IsOn(Keys.ControlVariates)))
        {
            return null;
        }

        string identity = OutcomeIdentity.Of(Predictor.Instance, point);
        int InBlocksOf(int size) =>
            place(new Series($"{identity}\nblock_size = {size}", Predictor.Instance, point) { BlockSize = size });

        int blockSize = BlockSizeIn(point.Scenario);
        return new PredictorPlan(InBlocksOf(1), InBlocksOf(blockSize), blockSize, cost);
    }

    public static IEnumerable<string> Warnings(Settings settings, Point[] points)
    {
        if (!settings.IsOn(Keys.ControlVariates))
        {
            yield break;
        }

        int maxCount = settings.Whole(settings.IsSet(Keys.TargetCi95) ? Keys.MaxRealizations : Keys.Realizations);
        if (points.Any(point => point.Available is not null))
        {
            yield return "warning: control_variates has no effect on a channel file of fixed realizations, "
                + "since it has no further draws for the predictor";
        }
        else if (maxCount < ControlledSample.MinDraws)
        {
            yield return $"warning: control_variates has no effect below {ControlledSample.MinDraws} realizations";
        }
    }

    /// <summary>A block of a file's channels goes to a worker whole, so it is kept to about 1.6 MB.</summary>
    private static int BlockSizeIn(Scenario scenario) =>
        Math.Clamp(100_000 / (scenario.Users * scenario.Network.Antennas), 1, 256);
}
