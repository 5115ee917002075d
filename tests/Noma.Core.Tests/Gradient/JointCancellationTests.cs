using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Tests.Gradient;

public class JointCancellationTests
{
    [Fact]
    public void A_cancelled_search_stops()
    {
        JointSearch search = new(JointCases.Pose(JointCases.Draw(6, 16)), new RandomStream(1));

        Assert.Throws<OperationCanceledException>(() => search.Run(new CancellationToken(canceled: true)));
    }

    [Theory]
    [InlineData("rsma")]
    [InlineData("digital-linear")]
    public void A_cancelled_rival_stops(string name)
    {
        StatelessScheme scheme = (StatelessScheme)Examples.Scheme(name);
        Problem problem = JointCases.Pose(JointCases.Draw(6, 16));

        Assert.Throws<OperationCanceledException>(() =>
            scheme.Propose(problem, Settings.Defaults, new RandomStream(1), new CancellationToken(canceled: true))
        );
    }

    [Fact]
    public void A_descent_evaluates_nothing_after_it_is_cancelled()
    {
        using CancellationTokenSource source = new();
        Ramp ramp = new(source, cancelAt: 5);
        Lbfgs optimiser = new(ramp, memory: 3);

        Assert.Throws<OperationCanceledException>(() => optimiser.Minimise(100, tolerance: 0, source.Token));

        Assert.Equal(5, ramp.Evaluations);
    }

    /// <summary>f(x) = x₀, which has no minimum. It cancels during one of its evaluations.</summary>
    private sealed class Ramp(CancellationTokenSource source, int cancelAt) : IObjectiveFunction
    {
        public int Evaluations { get; private set; }

        public double[] Position { get; } = new double[Vector4d.Width];

        public double[] Gradient { get; } = new double[Vector4d.Width];

        public bool GoalReached => false;

        public double Evaluate()
        {
            Evaluations++;
            if (Evaluations == cancelAt)
            {
                source.Cancel();
            }

            return Position[0];
        }

        public void Differentiate() => Gradient[0] = 1;

        public void MeasureCurvature() { }

        public void Precondition(double[] vector) { }
    }
}
