using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Tests.Gradient;

/// <summary>The incremental ranking of groupings, against evaluations and descents from scratch.</summary>
public class MoveRankingTests
{
    private const int Users = 18;
    private const int Beams = 3;

    public static TheoryData<Objective, double, double> Designs =>
        new()
        {
            { Objective.SumRate, 0, 0 },
            { Objective.SumRate, 0.01, 0 },
            { Objective.SumRate, 0, 0.001 },
            { Objective.MaxMin, 0, 0 },
            { Objective.MaxMin, 0.003, 0.001 },
            { Objective.EnergyEfficiency, 0, 0 },
        };

    [Fact]
    public void An_updated_curvature_is_the_inverse_of_the_new_hessian()
    {
        Gen<(int Realization, int Antennas, double[] LogPrices, int[] Changed)> cases =
            from realization in Gen.Int[0, 1000]
            from antennas in Gen.Int[9, 24]
            from logPrices in Gen.Double[0, 6].Array[Users]
            from changed in Gen.Int[0, Users - 1].ArrayUnique[1, 3]
            select (realization, antennas, logPrices, changed);

        cases.ForAll(drawn =>
        {
            Problem problem = JointCases.Pose(JointCases.Draw(Users, drawn.Antennas, drawn.Realization));
            ChannelSpan span = new(UnitChannels.Of(problem).Directions);
            double[] prices = [.. drawn.LogPrices.Select(log => Math.Pow(10, log))];
            BeamCurvature curvature = new(1, span.Dimension, Users);
            ComplexRows identity = new(span.Dimension, span.Dimension);
            identity.SetIdentity();
            curvature.Measure(0, span.EffectiveChannel, prices, identity, powerPrice: 1);
            foreach (int k in drawn.Changed)
            {
                prices[k] *= prices[k] > 1000 ? 1e-3 : -1e3;
            }

            Assert.True(curvature.TryUpdate(0, span.Coordinates, prices, powerPrice: 1));

            Matrix<Complex> e = span.EffectiveChannel.Transposed().Transpose();
            Matrix<Complex> weights = Matrix<Complex>.Build.DenseDiagonal(Users, Users, k => Math.Abs(prices[k]));
            Matrix<Complex> hessian = identity.Transposed() + e * weights * e.ConjugateTranspose();
            Matrix<Complex> expected = e.ConjugateTranspose() * hessian.Solve(e);
            double[] reach = new double[Users];
            curvature.Reach(0, span.EffectiveChannel, new ComplexRows(span.Dimension, Users), reach);
            Assert.All(reach, (value, k) => Assert.Equal(1, value / expected[k, k].Real, tolerance: 1e-6));
        });
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Moves_are_ranked_much_as_full_descents_rank_them(Objective objective, double csiError, double residual)
    {
        List<double> agreement = [];
        foreach (Problem problem in Problems(objective, csiError, residual))
        {
            UnconstrainedBeams beams = BeamsFor(problem);

            // These groups ignore the channels, so some moves gain much.
            beams.Start([
                .. Enumerable
                    .Range(0, Users)
                    .OrderBy(k => beams.Channels.Noise[k])
                    .Index()
                    .GroupBy(user => user.Index % Beams, user => user.Item)
                    .Select(group => group.ToArray()),
            ]);
            beams.Descend(DescentSettings.Coarse);
            int[][] groups = beams.Loss.Groups;

            (Move[] moves, double[] changes) = new MoveRanking(beams, new AmplitudeModel(beams)).Rank(
                DescentSettings.Coarse,
                default
            );

            int[] sample = [.. Enumerable.Range(0, moves.Length).Where(i => i % 4 == 0 && double.IsFinite(changes[i]))];
            double[] scores = [.. sample.Select(i => FromScratch(problem, moves[i].Apply(groups)))];
            agreement.Add(Correlation.Spearman(sample.Select(i => -changes[i]), scores));
        }

        Assert.InRange(agreement.Average(), 0.5, 1);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Forty_ranked_moves_do_as_well_as_a_hundred_blind_trials(
        Objective objective,
        double csiError,
        double residual
    )
    {
        List<double> ratios = [];
        foreach (Problem problem in Problems(objective, csiError, residual))
        {
            UnconstrainedBeams beams = BeamsFor(problem);
            int[][] starts =
            [
                .. Enumerable
                    .Range(1, Beams)
                    .Select(shared => InitialGrouping.Choose(beams.Channels, beams.Span, Beams, shared)),
            ];
            GroupingSearch.Trial blind = GroupingSearch.Run(beams, starts, 100, new RandomStream(1), default)[0];
            IReadOnlyList<GroupingSearch.Trial> first = GroupingSearch.Run(
                beams,
                starts,
                0,
                new RandomStream(1),
                default
            );

            IReadOnlyList<GroupingSearch.Trial> guided = MoveSearch.Run(beams, first, maxMoves: 40, default);

            Assert.All(guided, trial =>
                Assert.Equal(Enumerable.Range(0, Users), trial.Groups.SelectMany(users => users).Order())
            );
            ratios.Add(Converged(problem, guided[0]) / Converged(problem, blind));
        }

        Assert.InRange(ratios.Average(), 0.998, 1.1);
    }

    private static IEnumerable<Problem> Problems(Objective objective, double csiError, double residual) =>
        Seeded.Cases(
            from realization in Gen.Int[0, 1000]
            from antennas in Seeded.OneOf(24, 48)
            from minRate in Seeded.OneOf(0.1, 0.25)
            select JointCases
                .Pose(JointCases.Draw(Users, antennas, realization), Beams, minRate: minRate)
                .With(objective, csiError, residual),
            count: 6
        );

    private static UnconstrainedBeams BeamsFor(Problem problem)
    {
        UnitChannels channels = UnitChannels.Of(problem);
        UnitChannels guess = new RoughDesign(problem, channels).Channels();
        return new UnconstrainedBeams(Loss.Of(problem, channels), guess, new ChannelSpan(channels.Directions), Beams);
    }

    private static double FromScratch(Problem problem, int[][] groups)
    {
        UnconstrainedBeams beams = BeamsFor(problem);
        beams.Start([.. groups.Select(users => users.OrderBy(k => beams.Channels.Noise[k]).ToArray())]);
        return beams.Descend(DescentSettings.Coarse);
    }

    /// <summary>By beams that share no state with the search.</summary>
    private static double Converged(Problem problem, GroupingSearch.Trial trial)
    {
        UnconstrainedBeams beams = BeamsFor(problem);
        beams.Resume(trial.Groups, trial.Position);
        return beams.Descend(DescentSettings.Fine);
    }
}
