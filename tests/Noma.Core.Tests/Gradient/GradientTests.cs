using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Numerics;
using Noma.Core.Solvers.Gradient;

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
            UnitChannels.Of(JointCases.Pose(JointCases.Draw(6, antennas), Beams, minRate: 0.3))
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
        UnitChannels channels = UnitChannels.Of(problem);
        UnconstrainedBeams beams = FeasibleUnconstrainedBeams(channels);
        Factorisation factors = new(problem.Network, beams.Span);
        factors.Fit(beams.AtAntennas(), mixed: true, new RandomStream(1));
        HybridBeams hybrid = new(channels, problem.Network, maxSteps: 100);
        hybrid.Start(beams.Loss.Floors.Groups, beams.AtAntennas(), factors.Analog, factors.Weights);
        hybrid.Descend(DescentSettings.Coarse with { MaxSteps = 1 });

        AssertGradient(hybrid, hybrid.Loss, towardsFeasibility);
    }

    private static UnconstrainedBeams FeasibleUnconstrainedBeams(UnitChannels channels)
    {
        UnconstrainedBeams beams = new(channels, new ChannelSpan(channels.Directions), Beams);
        beams.Start(Groups);
        Assert.True(beams.Descend(DescentSettings.Coarse with { MaxSteps = 1 }) > 0);
        return beams;
    }

    private static void AssertGradient(IObjectiveFunction objective, Loss loss, bool towardsFeasibility)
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
