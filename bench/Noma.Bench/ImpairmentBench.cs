using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Noma.Core;
using Noma.Core.Numerics;
using Noma.Core.Power;
using Noma.Core.Solvers.Gradient;

namespace Noma.Bench;

/// <summary>
/// <c>joint-gradient</c> under impairments and objectives: its time beside a plain solve, and its results beside the
/// best that a user can get by wrapping the plain design from outside. Decoding is checked.
/// </summary>
internal static class ImpairmentBench
{
    private const string MaxMin = "objective=max-min";
    private const string Efficiency = "objective=energy-efficiency";

    private static readonly double[] Margins = [0.01, 0.03, 0.1, 0.25, 0.5, 1, 1.5];

    /// <param name="sets">Any <c>--set</c> options, for both sides.</param>
    public static void Run(string[] sets)
    {
        string[] common = ["decoding=checked", .. sets];
        Times(common);
        Console.WriteLine($"\n{"Case", -28}{"ours", 8}{"share", 7}  rival{"", -28}{"its", 8}  paired lead");
        foreach (string error in new[] { "0.0001", "0.001", "0.01", "0.1", "0.3" })
        {
            Cases cases = new($"csi_error={error}", common, draws: 200);
            cases.CompareWithBestMargin("unaware", estimate => estimate);
            cases.CompareWithBestMargin("error as noise", WithErrorAsNoise);
        }

        foreach (string residual in new[] { "0.0001", "0.001", "0.01" })
        {
            Cases cases = new($"sic_residual={residual}", common, draws: 100);
            cases.Compare("powers allocated anew", cases.Results(WithNewPowers));
        }

        Cases fair = new(MaxMin, common, draws: 100);
        fair.Compare("bisection over min_rate", fair.Results(WithHighestMinRate));
        Cases frugal = new(Efficiency, common, draws: 100);
        frugal.Compare("a 1 dB grid over the power", frugal.Results(WithBestPower));
    }

    private static void Times(string[] common)
    {
        string[] impaired = ["csi_error=0.01", "sic_residual=0.001"];
        string[][] cases =
        [
            [],
            ["csi_error=0.001"],
            ["csi_error=0.1"],
            ["sic_residual=0.001"],
            [MaxMin],
            [Efficiency],
            impaired,
            [MaxMin, .. impaired],
            [Efficiency, .. impaired],
        ];
        Setting[] settings = [.. cases.Select(sets => new Setting("joint-gradient", [.. common, .. sets]))];
        double[] seconds = Timing.Interleaved(101, [.. settings.Select(Action<int> (setting) => setting.Solve)]);
        Console.WriteLine($"A plain solve takes {1e3 * seconds[0]:F1} ms. Times that:");
        for (int i = 1; i < cases.Length; i++)
        {
            Console.WriteLine($"{string.Join(' ', cases[i]), -64}{seconds[i] / seconds[0], 5:F1}");
        }
    }

    private static NomaDesign? Design(Problem problem) => new JointSearch(problem, new RandomStream(1)).Run();

    private static NomaDesign? PlainDesign(Problem problem) => Design(problem.AsInThePaper());

    /// <summary>The objective on the true channel; 0 if infeasible.</summary>
    private static double Worth(Problem problem, NomaDesign? design)
    {
        if (design is null || Rates.Evaluate(problem, design) is not { Rate: { } rate })
        {
            return 0;
        }

        double watts = problem.CircuitWatts + problem.TransmitWatts * design.Power.Sum() / problem.TotalPower;
        return problem.Objective switch
        {
            Objective.MaxMin => rate.Min(),
            Objective.EnergyEfficiency => rate.Sum() / watts,
            _ => rate.Sum(),
        };
    }

    /// <summary>The channels √(1−ε)·ĥ with the noise 1 + ε‖ĥ‖²·P/N.</summary>
    private static Problem WithErrorAsNoise(Problem estimate)
    {
        double error = estimate.CsiError;
        double perGain = error * estimate.TotalPower / estimate.Antennas;
        double[] scale =
        [
            .. estimate.Channels.RowPowers().Select(gain => Math.Sqrt((1 - error) / (1 + perGain * gain))),
        ];
        return new Problem(estimate, estimate.Channels.MapIndexed((k, _, entry) => entry * scale[k]), estimate.MinRate);
    }

    private static NomaDesign? WithNewPowers(Problem problem)
    {
        if (PlainDesign(problem) is not { } plain)
        {
            return null;
        }

        Matrix<double> gains = problem.Gains(plain.Analog * plain.Digital);
        IReadOnlyList<double>? power = ExactAllocation.Allocate(problem, gains, plain.Groups);
        return power is null ? null : plain with { Power = power };
    }

    private static NomaDesign? WithHighestMinRate(Problem problem)
    {
        NomaDesign? best = null;
        double reached = 0;
        for (double step = 8; step > 0.002; step /= 2)
        {
            double[] minRate = [.. problem.MinRate.Select(rate => Math.Max(rate, reached + step))];
            Problem raised = new(problem, problem.Channels, minRate);
            NomaDesign? design = PlainDesign(raised);
            if (Worth(raised, design) > 0)
            {
                best = design;
                reached += step;
            }
        }

        return best;
    }

    private static NomaDesign? WithBestPower(Problem problem) =>
        Enumerable
            .Range(0, 21)
            .Select(backOffDb => problem.TotalPower * Math.Pow(10, -backOffDb / 10.0))
            .Select(power => Design(new Problem(problem.Channels, problem.Network, power, problem.MinRate)))
            .MaxBy(design => Worth(problem, design));

    /// <summary>Seed 1's first draws under one key, and what <c>joint-gradient</c> makes of them.</summary>
    private sealed class Cases
    {
        private readonly string _key;
        private readonly Problem[] _estimates;
        private readonly Problem[] _truths;
        private readonly double[] _ours;
        private readonly string _share;

        public Cases(string key, string[] common, int draws)
        {
            Setting setting = new("joint-gradient", [.. common, key]);
            Setting perfect = new("joint-gradient", common);
            int[] realizations = [.. Enumerable.Range(0, draws)];
            _key = key;
            _estimates = [.. realizations.Select(setting.Estimate)];

            // Only a scheme's problem carries the watts.
            Problem[] drawn = [.. realizations.Select(setting.Problem)];
            _truths = [.. _estimates.Zip(drawn, (told, truth) => new Problem(told, truth.Channels, truth.MinRate))];
            _ours = [.. realizations.Select(i => Worth(_truths[i], setting.Solution(i).Design))];
            _share =
                _truths[0].Objective == Objective.SumRate
                    ? $"{_ours.Mean() / realizations.Average(i => perfect.Solution(i).SumRate):F3}"
                    : "";
        }

        public double[] Results(Func<Problem, NomaDesign?> rival) =>
            [.. _truths.Zip(_estimates, (truth, estimate) => Worth(truth, rival(estimate)))];

        public void Compare(string name, double[] rival)
        {
            double[] lead = [.. _ours.Zip(rival, (ours, its) => ours - its)];
            double interval = 1.96 * lead.StandardDeviation() / Math.Sqrt(lead.Length);
            Console.WriteLine(
                $"{_key, -28}{_ours.Mean(), 8:F3}{_share, 7}  {name, -33}"
                    + $"{rival.Mean(), 8:F3}  {lead.Mean():F3} ± {interval:F3}"
            );
        }

        /// <summary>The margin is chosen with hindsight, on these very draws.</summary>
        public void CompareWithBestMargin(string name, Func<Problem, Problem> adapt)
        {
            double[][] results =
            [
                .. Margins.Select(margin => Results(estimate => PlainDesign(Raised(adapt(estimate), margin)))),
            ];
            int best = Enumerable.Range(0, Margins.Length).MaxBy(i => results[i].Mean());
            Compare($"{name}, margin {Margins[best]}", results[best]);
        }

        private static Problem Raised(Problem problem, double margin) =>
            new(problem, problem.Channels, [.. problem.MinRate.Select(rate => rate > 0 ? rate + margin : 0)]);
    }
}
