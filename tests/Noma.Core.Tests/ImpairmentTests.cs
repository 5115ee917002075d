using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Power;
using Noma.Core.Schemes;

namespace Noma.Core.Tests;

public class ImpairmentTests
{
    private static readonly Settings Small = Examples
        .SmallSwarm.With(SystemKeys.Antennas, 9)
        .With(SystemKeys.Users, 5)
        .With(SystemKeys.MinRate, 0.1);

    public static TheoryData<string> Designers =>
        [.. BuiltInSchemes.All.OfType<DesignScheme>().Select(scheme => scheme.Name)];

    public static TheoryData<string> OfThePaper =>
        ["bc-pso", "bc-pso-ideal", "bc-pso-graded", "head-steered", "fdma", "tdma-zf"];

    /// <summary>The second solve is handed an estimate that the test made, so it has no true channel to find.</summary>
    [Theory]
    [MemberData(nameof(Designers))]
    public void No_scheme_can_see_the_true_channel(string name)
    {
        Scenario scenario = new(Small.With(ImpairmentKeys.CsiError, 0.02));
        Trial trial = Run(name, scenario.Settings);
        Matrix<Complex> estimate = ChannelEstimate.Of(trial.Truth.Channels, 0.02, RandomStream.ForEstimate(1, 0));
        using ISolver solver = ((DesignScheme)Examples.Scheme(name)).Open();

        IReadOnlyList<double> DeliveredBy(Matrix<Complex> seen)
        {
            // With another seed, the settings cannot give the true channel away either.
            Settings settings = scenario.Settings.With(SystemKeys.Seed, 99L);
            Proposal proposal = solver.Propose(
                scenario.ProblemOf(seen),
                settings,
                RandomStream.ForScheme(1, 0),
                default
            );
            return Evaluator.Evaluate(trial.Truth, proposal).Delivered;
        }

        Assert.Equal(DeliveredBy(estimate), trial.Solution.Delivered);
        Assert.NotEqual(DeliveredBy(trial.Truth.Channels), trial.Solution.Delivered);
    }

    [Fact]
    public void The_error_is_white_noise_that_is_the_same_for_every_error_and_scheme()
    {
        Settings large = Settings.Defaults.With(SystemKeys.Antennas, 2000);
        Matrix<Complex> truth = new Scenario(large).DrawChannels(4);

        Matrix<Complex> NoiseOf(string scheme, double error, int realization = 4)
        {
            Scenario scenario = new(large.With(ImpairmentKeys.CsiError, error));
            Problem seen = scenario.ProblemFor(Examples.Scheme(scheme), scenario.ProblemOf(truth), realization);
            double[] norm = [.. truth.RowNorms(2)];
            Matrix<Complex> difference = seen.Channels - Math.Sqrt(1 - error) * truth;
            return difference.MapIndexed((k, _, entry) => entry / (norm[k] * Math.Sqrt(error / 2000)));
        }

        Matrix<Complex> z = NoiseOf("bc-pso", 0.3);

        Assert.InRange((z - NoiseOf("digital-zf", 1e-4)).FrobeniusNorm(), 0, 1e-9);
        AssertNear(Matrix<Complex>.Build.DenseIdentity(6), z * z.ConjugateTranspose() / 2000);
        AssertNear(Matrix<Complex>.Build.Dense(6, 6), z * z.Transpose() / 2000);
        RandomStream ofScheme = RandomStream.ForScheme(1, 4);
        RandomStream ofChannel = RandomStream.ForChannel(1, 4);
        Matrix<Complex>[] unrelated =
        [
            NoiseOf("bc-pso", 0.3, realization: 5),
            Gaussians(ofScheme),
            Gaussians(ofChannel),
        ];
        Assert.All(unrelated, other =>
            AssertNear(Matrix<Complex>.Build.Dense(6, 6), z * other.ConjugateTranspose() / 2000)
        );

        static Matrix<Complex> Gaussians(RandomStream random) =>
            Matrix<Complex>.Build.DenseOfRowMajor(
                6,
                2000,
                Enumerable.Range(0, 12000).Select(_ => random.NextComplexGaussian()).ToArray()
            );

        // Four standard errors of a mean of 2000 products.
        static void AssertNear(Matrix<Complex> expected, Matrix<Complex> found) =>
            Assert.All((expected - found).Enumerate(), entry => Assert.InRange(entry.Magnitude, 0, 0.09));
    }

    [Fact]
    public void A_scheme_is_told_the_error_at_this_power_and_the_raised_minimum_rates()
    {
        double[] minRate = [1, 0, 2, 0, 0.5];
        Scenario scenario = new(
            Small
                .With(SystemKeys.MinRate, minRate)
                .With(SystemKeys.SnrDb, 20.0)
                .With(ImpairmentKeys.CsiError, 0.5)
                .With(ImpairmentKeys.CsiErrorExponent, 0.5)
                .With(ImpairmentKeys.RateMargin, 0.25)
                .With(ObjectiveKey.Key, "energy-efficiency")
                .With(EnergyKeys.TransmitW, 3.0)
        );
        Problem truth = scenario.ProblemOf(scenario.DrawChannels(0));

        Problem seen = scenario.ProblemFor(Examples.Scheme("digital-zf"), truth, 0);

        Assert.Equal(0.05, seen.CsiError, 1e-15);
        Assert.Equal([1.25, 0, 2.25, 0, 0.75], seen.MinRate);
        Assert.Equal(minRate, truth.MinRate);
        Assert.Equal(Objective.EnergyEfficiency, seen.Objective);
        Assert.Equal([3, 9 * 0.25], [seen.TransmitWatts, seen.CircuitWatts]);
        Assert.Equal(Objective.SumRate, scenario.ProblemFor(Examples.Scheme("bc-pso"), truth, 0).Objective);
    }

    [Theory]
    [MemberData(nameof(OfThePaper))]
    public void The_papers_schemes_take_the_estimate_for_the_truth_and_only_add_the_margin(string name)
    {
        Settings impaired = Small
            .With(ImpairmentKeys.CsiError, 0.01)
            .With(ImpairmentKeys.SicResidual, 0.05)
            .With(ImpairmentKeys.RateMargin, 0.125)
            .With(ObjectiveKey.Key, "max-min");
        Trial trial = Run(name, impaired);
        Matrix<Complex> estimate = ChannelEstimate.Of(trial.Truth.Channels, 0.01, RandomStream.ForEstimate(1, 0));
        using ISolver solver = ((DesignScheme)Examples.Scheme(name)).Open();

        Proposal asPrinted = solver.Propose(
            Examples.Of(estimate, 2, 1000, 0.1 + 0.125),
            Small,
            RandomStream.ForScheme(1, 0),
            default
        );

        Assert.True(trial.Solution.Delivered.Sum() > 1);
        Assert.Equal(Evaluator.Evaluate(trial.Truth, asPrinted).Delivered, trial.Solution.Delivered);
    }

    [Theory]
    [InlineData("bc-pso", 0.01, false)]
    [InlineData("bc-pso", 0.01, true)]
    [InlineData("bc-pso", 1, false)]
    [InlineData("bc-pso-ideal", 0.01, false)]
    [InlineData("bc-pso-ideal", 0.3, false)]
    public void A_cancelled_stream_leaves_its_residual(string name, double residual, bool isChecked)
    {
        NomaDesign design = Run(name, Small).Solution.Design;
        Settings settings = Small.With(ImpairmentKeys.SicResidual, residual);
        Trial trial = Run(name, settings.With(SystemKeys.Decoding, isChecked ? "checked" : "assumed"));
        Matrix<double> gains = trial.Truth.Gains(design.Analog * design.Digital);

        foreach ((int beam, IReadOnlyList<int> users) in design.Groups.Index())
        {
            double PowerOf(IEnumerable<int> some) => some.Sum(user => design.Power[user]);

            foreach ((int place, int user) in users.Index())
            {
                double left = PowerOf(users.Take(place)) + residual * PowerOf(users.Skip(place + 1));
                double RateAt(int k)
                {
                    double otherBeam = name == "bc-pso" ? gains[k, 1 - beam] * PowerOf(design.Groups[1 - beam]) : 0;
                    return Math.Log2(1 + gains[k, beam] * design.Power[user] / (1 + otherBeam + gains[k, beam] * left));
                }

                double expected = isChecked ? users.Take(place + 1).Min(RateAt) : RateAt(user);
                Assert.Equal(expected, trial.Solution.Delivered[user], 1e-10);
            }
        }
    }

    [Fact]
    public void The_powers_that_we_allocate_for_a_plugin_allow_for_the_residual()
    {
        Trial perfect = Run("bc-pso", Small);
        NomaDesign design = perfect.Solution.Design;
        Problem problem = new Scenario(Small.With(ImpairmentKeys.SicResidual, 0.01)).ProblemOf(perfect.Truth.Channels);

        IReadOnlyList<double> power = ExactAllocation.Allocate(
            problem,
            problem.Gains(design.Analog * design.Digital),
            design.Groups
        );

        Assert.True(Rates.Evaluate(problem, design with { Power = power }).Feasible);
    }

    [Fact]
    public void The_power_used_is_the_mean_over_time()
    {
        Problem problem = Examples.Of(Examples.Fixed, 1, 10, 0);
        Matrix<Complex> beam = Matrix<Complex>.Build.Dense(16, 1, 0.25);
        Slot Alone(double share, double power) => Slot.Linear(6, [0], null, beam, [power]) with { Share = share };

        Solution solution = Evaluator.Evaluate(problem, new Transmission(Alone(0.5, 10), Alone(0.25, 4)));

        Assert.Equal(0.6, solution.PowerShare.Value, 1e-15);
    }

    private static Trial Run(string scheme, Settings settings)
    {
        using Simulator simulator = new();
        return simulator.Run(Examples.Scheme(scheme), new Scenario(settings), 0);
    }
}
