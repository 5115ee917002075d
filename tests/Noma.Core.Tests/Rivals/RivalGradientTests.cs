using CsCheck;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;
using Noma.Core.Solvers.Linear;
using Noma.Core.Solvers.Splitting;
using Noma.Core.Tests.Gradient;
using static Noma.Core.Tests.Gradient.GradientTests;
using static Noma.Seeded;

namespace Noma.Core.Tests.Rivals;

public class RivalGradientTests
{
    private const int Beams = 3;

    private static readonly Gen<Problem> Problems =
        from realization in Gen.Int[0, 1000]
        from objective in Gen.Enum<Objective>()
        from csiError in OneOf(0, 1e-3, 0.03, 0.2)
        from sicResidual in OneOf(0, 0.02)
        from wiring in Gen.Enum<Architecture>()
        from minRate in OneOf(0.05, 0.1, 0.4).Array[5]
        from highRate in OneOf(0, 0.1, 2.5)
        let network = new AnalogNetwork(15, Beams, wiring)
        let plain = new Problem(JointCases.Draw(6, 15, realization), network, 300, [highRate, .. minRate])
        select plain.With(objective, csiError, sicResidual);

    [Fact]
    public void Rate_splitting_matches_finite_differences_on_free_and_on_hybrid_beams() =>
        Problems.ForAllProblems(SplittingMatches, count: 80);

    [Fact]
    public void The_uplink_matches_finite_differences_although_it_holds_its_filters() =>
        Problems.ForAllProblems(UplinkMatches, count: 30);

    private static void SplittingMatches(Problem problem)
    {
        UnitChannels channels = UnitChannels.Of(problem);
        ChannelSpan span = new(channels.Directions);
        SplitRoles roles = new([0, 1, 2], [true, false, true], [3, 4, 5]);
        SplitTrial trial = new SplitBeams(problem, channels, span).Start(roles, new RandomStream(1), default);
        SplitLoss loss = new(problem, channels);
        loss.Adopt(roles, trial.Unknowns);
        UnconstrainedBeams beams = new(loss, channels, span, Beams);
        beams.Resume(loss.Groups, trial.Position);
        AssertGradient(beams, loss, towardsFeasibility: true);

        // Off the optimum, so that the gradient is not small.
        Factorisation factors = new(problem.Network, span);
        factors.Fit(beams.AtAntennas(), mixed: true, new RandomStream(1));
        HybridBeams hybrid = new(loss, channels, problem.Network, maxSteps: 100);
        hybrid.Start(loss.Groups, beams.AtAntennas(), factors.Analog, factors.Weights);
        bool isFeasible = hybrid.Descend(DescentSettings.Coarse with { MaxSteps = 1 }) > 0;
        AssertGradient(isFeasible ? WithOwnUnknowns(hybrid, loss) : hybrid, loss, towardsFeasibility: !isFeasible);
    }

    private static void UplinkMatches(Problem impaired)
    {
        Problem problem = impaired.With(impaired.Objective);
        UnitChannels channels = UnitChannels.Of(problem);
        UplinkBeams uplink = new(
            Loss.Of(problem, channels, problem.Users),
            channels,
            new ChannelSpan(channels.Directions)
        );
        Array.Fill(uplink.Position, 1, 0, problem.Users);
        Assert.True(uplink.Descend(DescentSettings.Coarse with { MaxSteps = 0 }, default) > 0);
        AssertGradient(WithOwnUnknowns(uplink, uplink.Loss), uplink.Loss, towardsFeasibility: false);
    }
}
