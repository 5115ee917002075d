using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;
using static Noma.Seeded;

namespace Noma.Core.Tests.Gradient;

public class GradientTests
{
    private const int Beams = 3;

    private static int[][] Groups =>
        [
            [0, 3, 5],
            [1, 4],
            [2],
        ];

    [Theory]
    [InlineData(12, true)]
    [InlineData(12, false)]
    [InlineData(5, true)]
    [InlineData(5, false)]
    public void Unconstrained_beams_match_finite_differences(int antennas, bool towardsFeasibility)
    {
        UnconstrainedBeams beams = FeasibleUnconstrainedBeams(
            JointCases.Pose(JointCases.Draw(6, antennas), Beams, minRate: 0.3)
        );
        AssertGradient(beams, beams.Loss, towardsFeasibility);
    }

    [Theory]
    [InlineData(Architecture.FullyConnected, true, false)]
    [InlineData(Architecture.FullyConnected, false, false)]
    [InlineData(Architecture.SubConnected, true, false)]
    [InlineData(Architecture.SubConnected, false, false)]
    [InlineData(Architecture.FullyConnected, true, true)]
    public void Hybrid_beams_match_finite_differences(
        Architecture architecture,
        bool towardsFeasibility,
        bool equalHeads
    )
    {
        Matrix<Complex> drawn = JointCases.Draw(6, 15);
        Problem problem = JointCases.Pose(
            equalHeads ? drawn.Rows([0, 1, 0, 0, 1, 0]) : drawn,
            Beams,
            minRate: 0.1,
            architecture: architecture
        );
        UnconstrainedBeams beams = FeasibleUnconstrainedBeams(problem);
        HybridBeams hybrid = InHardware(problem, beams);
        AssertGradient(hybrid, hybrid.Loss, towardsFeasibility);
    }

    [Fact]
    public void Every_objective_matches_finite_differences_under_any_impairments()
    {
        Gen<Problem> problems =
            from realization in Gen.Int[0, 1000]
            from objective in Gen.Enum<Objective>()
            from csiError in OneOf(0, 1e-3, 0.03, 0.2)
            from sicResidual in OneOf(0, 1e-3, 0.05)
            from decoding in Gen.Enum<Decoding>()
            from wiring in Gen.Enum<Architecture>()
            from minRate in OneOf(0, 0.1, 0.2, 0.4).Array[5]
            from highRate in OneOf(0.1, 2.5)
            let network = new AnalogNetwork(15, Beams, wiring)
            let plain = new Problem(JointCases.Draw(6, 15, realization), network, 300, [highRate, .. minRate])
            select plain.With(objective, csiError, sicResidual, decoding);

        problems.ForAllProblems(MatchesFiniteDifferences, count: 80);
    }

    private static void MatchesFiniteDifferences(Problem problem)
    {
        UnconstrainedBeams beams = FeasibleUnconstrainedBeams(problem);
        HybridBeams hybrid = InHardware(problem, beams);
        AssertGradient(beams, beams.Loss, towardsFeasibility: true);
        AssertGradient(WithOwnUnknowns(beams, beams.Loss), beams.Loss, towardsFeasibility: false);
        AssertGradient(WithOwnUnknowns(hybrid, hybrid.Loss), hybrid.Loss, towardsFeasibility: false);
    }

    internal static IObjectiveFunction WithOwnUnknowns(IObjectiveFunction beams, Loss loss)
    {
        if (loss.Unknowns is null)
        {
            return beams;
        }

        JointUnknowns joint = new(beams, loss.Unknowns);
        joint.Gather();
        return joint;
    }

    private static HybridBeams InHardware(Problem problem, UnconstrainedBeams beams)
    {
        Factorisation factors = new(problem.Network, beams.Span);
        factors.Fit(beams.AtAntennas(), mixed: true, new RandomStream(1));
        HybridBeams hybrid = new(Loss.Of(problem, beams.Channels), beams.Channels, problem.Network, maxSteps: 100);
        hybrid.Start(beams.Loss.Groups, beams.AtAntennas(), factors.Analog, factors.Weights);
        hybrid.Descend(DescentSettings.Coarse with { MaxSteps = 1 });
        return hybrid;
    }

    private static UnconstrainedBeams FeasibleUnconstrainedBeams(Problem problem)
    {
        UnitChannels channels = UnitChannels.Of(problem);
        UnconstrainedBeams beams = new(
            Loss.Of(problem, channels),
            channels,
            new ChannelSpan(channels.Directions),
            Beams
        );
        beams.Start(Groups);
        Assert.True(beams.Descend(DescentSettings.Coarse with { MaxSteps = 1 }) > 0);
        return beams;
    }

    internal static void AssertGradient(IObjectiveFunction objective, Loss loss, bool towardsFeasibility)
    {
        const double Step = 1e-7;
        loss.Configure(DescentSettings.Coarse, towardsFeasibility);
        Assert.True(double.IsFinite(objective.Evaluate()));
        objective.Differentiate();
        double[] position = objective.Position;
        double largest = objective.Gradient.Max(Math.Abs);
        Assert.True(largest > 1e-2);
        for (int i = 0; i < position.Length; i++)
        {
            double centre = position[i];
            position[i] = centre + Step;
            double above = objective.Evaluate();
            position[i] = centre - Step;
            double below = objective.Evaluate();
            position[i] = centre;
            Assert.Equal((above - below) / (2 * Step), objective.Gradient[i], tolerance: 1e-5 * largest);
        }
    }
}
