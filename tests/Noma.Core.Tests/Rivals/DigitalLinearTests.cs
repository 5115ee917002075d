using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Tests.Gradient;
using static Noma.Core.Tests.Gradient.JointCases;

namespace Noma.Core.Tests.Rivals;

public class DigitalLinearTests
{
    private const string Name = "digital-linear";

    [Theory]
    [InlineData(0, 10)]
    [InlineData(0.5, 10)]
    [InlineData(0.99, 30)]
    [InlineData(1, 60)]
    public void Two_users_of_one_strength_get_the_closed_form_least_rate(double correlation, double snrDb)
    {
        // In the dual uplink each sends half the power, and is received by an MMSE filter.
        Problem problem = Pose(RivalCases.TwoUsers(gain: 3, correlation), snrDb: snrDb, minRate: 0)
            .With(Objective.MaxMin);
        double snr = 3 * problem.TotalPower / 2;
        double rate = Math.Log2(1 + snr * (1 - correlation * snr / (1 + snr)));
        Assert.All(Run(Name, problem).Rate, delivered => Assert.Equal(rate, delivered, tolerance: 1e-7));
    }

    [Theory]
    [InlineData(4, 4, 10, Objective.SumRate)]
    [InlineData(7, 3, 20, Objective.SumRate)]
    [InlineData(12, 8, 50, Objective.EnergyEfficiency)]
    [InlineData(3, 1, 0, Objective.SumRate)]
    public void Minimum_rates_are_met_up_to_the_max_min_rate(int users, int antennas, double snrDb, Objective objective)
    {
        Matrix<Complex> channels = Draw(users, antennas);
        double limit = Run(Name, Pose(channels, 1, snrDb, minRate: 0).With(Objective.MaxMin)).Rate.Min();
        Assert.True(Run(Name, Pose(channels, 1, snrDb, 0.9999 * limit).With(objective)).Feasible);
        Assert.False(Run(Name, Pose(channels, 1, snrDb, 1.0001 * limit).With(objective)).Feasible);
    }

    [Fact]
    public void Under_max_min_a_higher_minimum_rate_is_met_exactly_and_the_others_share_the_rest()
    {
        Problem problem = new(Draw(5, 4), new AnalogNetwork(4, 1), 1000, [0, 4, 0.1, 0, 0]);
        IReadOnlyList<double> rate = Run(Name, problem.With(Objective.MaxMin)).Rate;
        Assert.Equal(4, rate[1], tolerance: 1e-6);
        Assert.All([2, 3, 4], user => Assert.Equal(rate[0], rate[user], tolerance: 1e-6));
    }

    [Theory]
    [InlineData(6, 32, 0)]
    [InlineData(4, 4, 10)]
    [InlineData(9, 4, 20)]
    public void The_sum_rate_is_at_least_that_of_WMMSE(int users, int antennas, double snrDb)
    {
        Problem[] problems = [.. Enumerable.Range(0, 6).Select(draw => Pose(Draw(users, antennas, draw), 1, snrDb, 0))];
        Assert.InRange(problems.Average(problem => Run(Name, problem).SumRate - Wmmse(problem)), -1e-4, 1);
    }

    [Fact]
    public void Of_equal_users_one_takes_all() =>
        Assert.Equal(
            Math.Log2(1 + 1000 * Draw(1, 8).RowPowers()[0]),
            Run(Name, Pose(Draw(1, 8).Rows([0, 0, 0]), minRate: 0)).SumRate,
            tolerance: 1e-4
        );

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.05)]
    public void With_an_error_in_the_CSI_it_beats_any_fixed_margin(double csiError) =>
        RivalCases.AssertBeatsFixedMargins(Name, (draw, rate) => Pose(Draw(6, 12, draw), 1, 15, rate), 1, csiError);

    [Fact]
    public void Any_small_problem_gets_a_sound_answer_that_zero_forcing_does_not_beat() =>
        RivalCases.Awkward.ForAllProblems(
            problem =>
            {
                Solution solution = Run(Name, problem);
                Assert.True(solution.Feasible || problem.MinRate.Any(rate => rate > 0));
                if (problem.CsiError == 0 && problem.Users <= problem.Antennas)
                {
                    Assert.True(Merit.Of(problem, solution) >= Merit.Of(problem, Run("digital-zf", problem)));
                }
            },
            count: 300
        );

    /// <summary>Christensen et al., 2008, from regularised zero forcing. The beams are Hᵀ·X.</summary>
    private static double Wmmse(Problem problem)
    {
        Matrix<Complex> gram = problem.Channels.Conjugate() * problem.Channels.Transpose();
        Matrix<Complex> identity = Matrix<Complex>.Build.DenseIdentity(problem.Users);
        Matrix<Complex> x = (gram + identity * (problem.Users / problem.TotalPower)).Inverse();
        double[] weight = [];
        for (int iteration = 0; iteration < 300; iteration++)
        {
            x *= Math.Sqrt(problem.TotalPower / (x.ConjugateTranspose() * gram * x).Trace().Real);
            Matrix<Complex> heard = gram * x;
            double[] total = [.. heard.RowPowers().Select(power => power + 1)];
            weight = [.. total.Select((power, k) => power / (power - heard[k, k].Power()))];
            Complex[] price =
            [
                .. total.Select((power, k) => new Complex(weight[k] * heard[k, k].Power() / (power * power), 0)),
            ];
            Complex[] wanted = [.. total.Select((power, k) => weight[k] * heard[k, k] / power)];
            x = (Diagonal(price) * gram + identity * (price.Sum(p => p.Real) / problem.TotalPower)).Solve(
                Diagonal(wanted)
            );
        }

        return weight.Sum(Math.Log2);

        static Matrix<Complex> Diagonal(Complex[] entries) => Matrix<Complex>.Build.DenseOfDiagonalArray(entries);
    }
}
