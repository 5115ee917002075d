using MathNet.Numerics.Distributions;
using Noma.Core;
using Noma.Core.Numerics;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Studies.Tests.Control;

public enum Failing
{
    /// <summary>The predictor cannot see which draws are infeasible.</summary>
    AtRandom,

    /// <summary>It can, and a straight line fits them badly.</summary>
    WhenWeak,
}

/// <summary>
/// A store that holds every draw of two schemes whose true means are known. A draw's strength z is normal, and the
/// first scheme's rate is curved in z, so that a slope fitted to the same draws would be biased.
/// </summary>
internal sealed class KnownWorld(int seed, double infeasible, Failing failing, bool isPredictable = true) : IStoredDraws
{
    private const int BlockSize = 16;
    private const int OfDraws = 1;
    private const int OfBlocks = 2;

    private readonly double _weak = Normal.InvCDF(0, 1, infeasible);
    private int _solved;

    /// <summary>E[(29 + 2.8·z + 0.2·z²) · 1(feasible)].</summary>
    public double FirstMean =>
        29.2 * (1 - infeasible)
        + (failing == Failing.WhenWeak && infeasible > 0 ? (2.8 + 0.2 * _weak) * Normal.PDF(0, 1, _weak) : 0);

    public static double SecondMean => 31;

    public static StoredStudy StudyOf(int schemes, double cost, params string[] keys)
    {
        string names = string.Join(',', ((string[])["bc-pso", "joint-gradient"])[..schemes]);
        Plan plan = MadeUpRuns.PlanOf("control_variates = true", [$"schemes={names}", .. keys]);
        Cell CellOf(int scheme) =>
            new(
                scheme,
                new Consumption(2, 1, 1),
                RateLimits.Of(plan.Schemes[0], plan.Points[0]),
                plan.Experiment.Settings
            );

        return new StoredStudy(
            "",
            plan.Experiment,
            [
                [.. Enumerable.Range(0, schemes).Select(CellOf)],
            ],
            [],
            false
        )
        {
            Predictors = { [0] = new PredictorPlan(OfDraws, OfBlocks, BlockSize, cost) },
        };
    }

    public PointTally Run(StoredStudy study) => PointTally.ReadAll(this, study, point: 0);

    public IEnumerable<Outcome> Read(long series, RealizationRange range)
    {
        _solved = Math.Max(_solved, range.End);
        for (int i = range.Start; i < range.End; i++)
        {
            RandomStream random = RandomStream.ForChannel(seed, i);
            double z = random.NextGaussian();
            bool fails = failing == Failing.WhenWeak ? z < _weak : random.NextDouble() < infeasible;
            double noise = 0.3 * (1 - random.NextExponential());
            double first = fails ? 0 : 29 + 2.8 * z + 0.2 * z * z + noise;
            double rate = series == 0 ? first : SecondMean + 2 * z - noise;
            yield return new Outcome(i, rate > 0, rate, null, 0);
        }
    }

    public IEnumerable<Prediction> ReadPredictions(long series, RealizationRange blocks)
    {
        int size = series == OfBlocks ? BlockSize : 1;
        for (int block = blocks.Start; block < blocks.End; block++)
        {
            // The mean of draws that no scheme has solved is normal too, and is drawn at once.
            double z =
                block * size < _solved
                    ? Enumerable.Range(block * size, size).Average(Seen)
                    : RandomStream.ForScheme(seed, block).NextGaussian() / Math.Sqrt(size);

            // Real predictors can be equal, constant, or constant but for rounding.
            yield return new Prediction(block, [30 + z, 30 + z, 7, size > 1 ? 0.3 : 0.3 + 1e-16 * (1 + block % 3)]);
        }
    }

    private double Seen(int i) =>
        (isPredictable ? RandomStream.ForChannel(seed, i) : RandomStream.ForEstimate(seed, i)).NextGaussian();
}
