using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Channels;
using Noma.Core.Evaluation;
using Noma.Core.Grouping;
using Noma.Core.Numerics;
using Noma.Core.Power;
using Noma.Core.Schemes;
using Noma.Studies.Plans;
using static Noma.Studies.Tests.Revisions.StoredResults;

namespace Noma.Studies.Tests.Revisions;

/// <summary>Outcomes are reused by revision, so these fail when a result changes and its revision does not.</summary>
public class RevisionTests
{
    private const string SmallSwarm = "particles=60 iterations=40";

    private static readonly string[] Settings =
    [
        "seed=1",
        $"model=nlos antennas=16 rf_chains=4 min_rate=0.5 {SmallSwarm}",
        $"antennas=12 rf_chains=3 users=7 architecture=sub-connected phase_bits=2 min_rate=0.2 {SmallSwarm}",
        $"antennas=9 users=4 snr_db=60 min_rate=[2,0,1,3] phase_bits=3 head_threshold=0.1 {SmallSwarm}",
        $"antennas=8 rf_chains=1 users=3 snr_db=5 min_rate=0 {SmallSwarm}",
    ];

    public static TheoryData<string> Schemes => [.. SchemeCatalog.BuiltIn.Names];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_scheme_gives_the_results_of_its_revision(string name)
    {
        Scheme scheme = SchemeCatalog.BuiltIn.Find(name);
        foreach (string setting in Settings)
        {
            Point point = PointAt(setting);
            using Simulator simulator = new();
            IEnumerable<double> results = Enumerable
                .Range(0, 3)
                .Select(draw => simulator.Run(scheme, point.Scenario, draw, Rounded(point.Channels(draw))))
                .SelectMany(trial => Numbers(trial.Solution, trial.Truth));

            Check(name, OutcomeIdentity.Revision(scheme), setting, results);
        }
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Each_users_delivered_rate_is_that_of_the_revision_under_checked_decoding(string name)
    {
        Scheme scheme = SchemeCatalog.BuiltIn.Find(name);
        string setting = $"{Settings[1]} decoding=checked";
        Point point = PointAt(setting);
        using Simulator simulator = new();
        IEnumerable<double> results = Enumerable
            .Range(0, 3)
            .Select(draw => simulator.Run(scheme, point.Scenario, draw, Rounded(point.Channels(draw))).Solution)
            .SelectMany(solution => solution.Delivered ?? [solution.SumRate]);

        Check(name, OutcomeIdentity.Revision(scheme), setting, results);
    }

    [Theory]
    [InlineData("joint-gradient")]
    [InlineData("digital-zf")]
    [InlineData("sdma")]
    public void Designs_for_impairments_and_objectives_are_those_of_the_revision(string name)
    {
        Scheme scheme = SchemeCatalog.BuiltIn.Find(name);
        foreach (Objective objective in Enum.GetValues<Objective>())
        {
            string setting = $"antennas=9 users=4 min_rate=[2,0,1,0.5] sic_residual=0.001 objective={objective.Name()}";
            Point point = PointAt(setting);
            Problem truth = ProblemAt(point, 0);

            // The error is told but not drawn, since a drawn one differs in the last bit between C libraries.
            Problem told = new(point.Scenario.ProblemFor(scheme, truth, 0), truth.Channels, truth.MinRate)
            {
                CsiError = 0.01,
            };
            using ISolver solver = ((DesignScheme)scheme).Open();
            Proposal proposal = solver.Propose(told, point.Scenario.Settings, RandomStream.ForScheme(1, 0), default);
            Check(name, OutcomeIdentity.Revision(scheme), setting, Evaluator.Evaluate(truth, proposal).Delivered);
        }
    }

    [Theory]
    [InlineData("antennas=24 rf_chains=3 users=20 min_rate=0.3")]
    [InlineData("antennas=24 rf_chains=3 users=20 min_rate=0.3 architecture=sub-connected phase_bits=3")]
    public void Joint_designs_for_many_users_are_those_of_the_revision(string setting)
    {
        Scheme scheme = SchemeCatalog.BuiltIn.Find("joint-gradient");
        Point point = PointAt(setting);
        using Simulator simulator = new();
        Trial trial = simulator.Run(scheme, point.Scenario, 0, Rounded(point.Channels(0)));

        Check("joint-gradient", OutcomeIdentity.Revision(scheme), setting, Numbers(trial.Solution, trial.Truth));
    }

    [Fact]
    public void The_predictor_gives_the_values_of_its_revision()
    {
        foreach (string setting in Settings)
        {
            Point point = PointAt(setting);
            double[] values = Predictor.Of(point.Scenario, 1, Rounded(point.Channels(1)));
            Check("predictor", OutcomeIdentity.Revision(Predictor.Instance), setting, values);
        }
    }

    [Fact]
    public void Channels_and_random_streams_are_those_of_the_model_revision()
    {
        string revision = $"{OutcomeIdentity.ModelRevision}";
        foreach (string setting in Settings.Append("model=nlos paths=7 path_loss_exponent=3 gain_db=-6 seed=-5"))
        {
            Check("model", revision, setting, Fingerprint(PointAt(setting).Channels(2)));
        }

        // The tolerance is absolute, so a path loss must not shrink the entries to its size.
        foreach (ChannelModel model in ChannelModels.All)
        {
            string setting = $"model={model.Name}{(model.IncludesPathLoss ? " gain_db=60" : "")}";
            Check("model", revision, setting, Fingerprint(PointAt(setting).Channels(0)));
        }

        foreach (string model in new[] { "los", "rician", "clustered", "cdl-d", "uma gain_db=60" })
        {
            string setting = $"model={model} rows=4 spacing=0.6 element=3gpp";
            Check("model", revision, setting, Fingerprint(PointAt(setting).Channels(0)));
        }

        Scenario impaired = PointAt("csi_error=0.2 csi_error_exponent=0.1").Scenario;
        Problem seen = impaired.ProblemFor(BuiltInSchemes.All[0], impaired.ProblemOf(impaired.DrawChannels(2)), 2);
        Check("model", revision, "estimate", Fingerprint(seen.Channels));

        Random random = RandomStream.ForScheme(3, 4);
        Check(
            "model",
            revision,
            "random",
            [random.NextDouble(), random.Next(), random.Next(7, 99), random.NextInt64(50)]
        );
    }

    [Fact]
    public void Building_blocks_give_the_results_of_their_revision()
    {
        string revision = $"{OutcomeIdentity.ModelRevision}.{BuildingBlocks.Revision}";
        foreach (string setting in Settings)
        {
            Problem problem = ProblemAt(PointAt(setting), 1);
            IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(problem, RandomStream.ForScheme(1, 1));
            int[] heads = [.. groups.Select(users => users[0])];
            Matrix<Complex> analog = problem.Network.Nearest(problem.Channels.Rows(heads).Transpose());
            Matrix<Complex> digital = ZeroForcing.Digital(problem, analog, heads);
            Matrix<double> gains = problem.Gains(analog * digital);
            Problem modest = new(
                problem.Channels,
                problem.Network,
                problem.TotalPower,
                [.. problem.MinRate.Select(rate => rate / 50)]
            );
            IReadOnlyList<double> power = ExactAllocation.Allocate(modest, gains, groups);

            Check("KMeansGrouping.Group", revision, setting, Flat(groups));
            Check("AnalogNetwork.Nearest", revision, setting, Fingerprint(analog));
            Check("ZeroForcing.Digital", revision, setting, Fingerprint(digital));
            Check("Problem.Gains", revision, setting, gains.Enumerate());
            Check("ExactAllocation.Allocate", revision, setting, power.Select(p => p / problem.TotalPower));
            Problem withResidual = new(modest, modest.Channels, modest.MinRate) { SicResidual = 1e-3 };
            IReadOnlyList<double> robust = ExactAllocation.Allocate(withResidual, gains, groups);
            Solution despiteResidual = Rates.Evaluate(withResidual, new(groups, analog, digital, robust));
            Check("ExactAllocation.Allocate", revision, $"{setting} sic_residual=0.001", despiteResidual.Delivered);
            Check(
                "Rates.Evaluate",
                revision,
                setting,
                Numbers(Rates.Evaluate(modest, new(groups, analog, digital, power)), modest)
            );

            Slot groupsSlot = Slot.OfGroups(new NomaDesign(groups, analog, digital, power)) with { Share = 0.6 };
            double[] even = [.. heads.Select(_ => problem.TotalPower / heads.Length)];
            Slot linearSlot = Slot.Linear(problem.Users, heads, analog, digital, even) with { Share = 0.4 };
            Solution shared = Evaluator.Evaluate(problem, new Transmission(groupsSlot, linearSlot));
            Check("Evaluator.Evaluate", revision, setting, shared.Delivered);
        }
    }

    [Fact]
    public void New_building_blocks_give_a_plugin_a_new_revision()
    {
        Assert.Equal("0123abcd", BuildingBlocks.PluginRevision("0123abcd", 1));
        Assert.Equal("0123abcd.2", BuildingBlocks.PluginRevision("0123abcd", 2));
    }

    private static Point PointAt(string setting) => MadeUpRuns.PlanOf("", setting.Split(' ')).Points[0];

    private static Problem ProblemAt(Point point, int realization) =>
        point.Scenario.ProblemOf(Rounded(point.Channels(realization)));

    private static IEnumerable<double> Numbers(Solution solution, Problem problem)
    {
        double sic = solution.SicValid switch
        {
            true => 1,
            false => 0,
            null => -1,
        };
        double[] verdict = [solution.Feasible ? 1 : 0, solution.SumRate, sic, .. solution.Rate ?? []];
        if (solution.Design is not { } design)
        {
            return verdict;
        }

        IEnumerable<double> shares = design.Power.Select(power => power / problem.TotalPower);
        return
        [
            .. verdict,
            .. Flat(design.Groups),
            .. shares,
            .. Fingerprint(design.Analog),
            .. Fingerprint(design.Digital),
        ];
    }
}
