using System.Numerics;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Schemes;
using Noma.Formats;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Tests.Plans;

public sealed class PlannerTests : IDisposable
{
    private static readonly string[] Small = ["antennas=8", "users=4", "particles=12", "iterations=5", "min_rate=0.1"];

    private readonly MadeUpRuns _scratch = new();

    public static TheoryData<string> Schemes => [.. BuiltInSchemes.All.Select(scheme => scheme.Name)];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Whatever_changes_an_outcome_changes_its_identity_and_reaches_the_worker(string scheme)
    {
        string[] changes =
        [
            "seed=2",
            "antennas=10",
            "rf_chains=4",
            "users=5",
            "snr_db=20",
            "min_rate=3",
            "min_rate=[0,1,0,2]",
            "architecture=sub-connected",
            "phase_bits=2",
            "decoding=checked",
            "csi_error=0.01",
            "csi_error=0.01 csi_error_exponent=0.5",
            "csi_error_exponent=0.5",
            "sic_residual=0.001",
            "rate_margin=0.5",
            "min_rate=0",
            "min_rate=0 rate_margin=0.5",
            "objective=max-min",
            "objective=max-min transmit_w=2",
            "objective=energy-efficiency",
            "objective=energy-efficiency transmit_w=2",
            "objective=energy-efficiency rf_chain_w=1",
            "objective=energy-efficiency phase_shifter_w=1",
            "paths=2",
            "nlos_offset_db=-3",
            "nlos_path_power=0.25",
            "path_loss_exponent=3",
            "reference_distance_m=20",
            "min_distance_m=20",
            "max_distance_m=50",
            "gain_db=3",
            "particles=13",
            "iterations=6",
            "cognitive=1",
            "social=1",
            "inertia_max=0.8",
            "inertia_min=0.1",
            "power_sweeps=1",
            "head_threshold=0.01",
            "transmit_w=2",
            "rf_chain_w=1",
            "phase_shifter_w=1",
        ];
        IEnumerable<Series> series = changes.SelectMany(change =>
            new[] { "model=los", "model=nlos" }.Select(model =>
                MadeUpRuns.PlanOf("", [.. Small, $"schemes={scheme}", model, .. change.Split(' ')]).Series[0]
            )
        );

        using Simulator simulator = new();
        foreach (IGrouping<string, Series> same in series.GroupBy(one => one.Identity))
        {
            Assert.Single(
                same.SelectMany(one =>
                        new[] { one.Point.Scenario, ScenarioText.Parse(ScenarioText.Of(one.Point.Scenario)) }.Select(
                            scenario => simulator.Run(one.Scheme, scenario, 3).Solution.SumRate
                        )
                    )
                    .Distinct()
            );
        }
    }

    [Fact]
    public void Points_share_the_outcomes_of_a_scheme_that_ignores_their_difference() =>
        Assert.Equal(
            3 + 1,
            MadeUpRuns
                .PlanOf("schemes = ['fdma', 'upper-bound']\n[sweep]\nmin_rate = [0, 1, 2]\nrf_chain_w = [1, 2]")
                .Series.Count
        );

    [Theory]
    [InlineData("upper-bound", "sweep.csi_error=0,0.1 sweep.sic_residual=0,0.1 sweep.rate_margin=0,1", 1)]
    [InlineData("tdma-zf,fdma,digital-zf", "sweep.sic_residual=0,0.1 sweep.csi_error_exponent=0,1", 3)]
    [InlineData("bc-pso,upper-bound", "sweep.objective=sum-rate,energy-efficiency sweep.transmit_w=1,2", 2)]
    [InlineData("digital-zf", "sweep.objective=sum-rate,max-min,energy-efficiency sweep.transmit_w=1,2", 4)]
    public void A_key_that_does_not_matter_to_a_scheme_is_not_solved_for(string schemes, string keys, int series) =>
        Assert.Equal(series, MadeUpRuns.PlanOf("", [$"schemes={schemes}", .. keys.Split(' ')]).Series.Count);

    [Theory]
    [InlineData("csi_error=1", "csi_error must be")]
    [InlineData("sweep.csi_error=0,-0.1", "csi_error must be")]
    [InlineData("sic_residual=-0.1", "sic_residual must be")]
    [InlineData("rate_margin=-1", "rate_margin must be")]
    [InlineData("objective=fair", "objective must be")]
    [InlineData("csi_error=0.1 csi_error_exponent=1 sweep.snr_db=0,-20", "an error of 10 at snr_db = -20")]
    public void An_impossible_impairment_is_refused_by_its_key(string keys, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => MadeUpRuns.PlanOf("", keys.Split(' '))).Message);

    [Theory]
    [InlineData("bc-pso", "fully-connected", 1 + 2 * 0.25 + 0.128)]
    [InlineData("bc-pso", "sub-connected", 1 + 2 * 0.25 + 0.064)]
    [InlineData("digital-zf", "sub-connected", 1 + 64 * 0.25)]
    public void Power_consumption_counts_the_parts(string scheme, string architecture, double watts)
    {
        Series series = MadeUpRuns.PlanOf("", $"schemes={scheme}", $"architecture={architecture}").Series[0];

        Assert.Equal(watts, series.Point.Scenario.ConsumptionOf(series.Scheme).Watts, 1e-12);
    }

    [Fact]
    public void A_file_gives_the_sizes_and_is_conjugated_and_scaled()
    {
        Plan plan = MadeUpRuns.PlanOf(
            "",
            File([5, 3, 4], i => new Complex(3, 4)),
            "conjugate=true",
            "normalize=true",
            "gain_db=20"
        );
        Settings settings = plan.Experiment.Settings;

        Assert.Equal(
            (5, 3, 4, "file"),
            (
                settings.Whole(Keys.Realizations),
                settings.Whole(SystemKeys.Users),
                settings.Whole(SystemKeys.Antennas),
                settings.Text(ChannelModels.Model)
            )
        );
        Assert.InRange((plan.Points[0].Channels(4)[2, 3] - new Complex(6, -8)).Magnitude, 0, 1e-12);
    }

    [Fact]
    public void A_pool_gives_distinct_users_by_the_seed()
    {
        Point pool = MadeUpRuns.PlanOf("", File([300, 4], i => new Complex(i / 4, 1)), "users=6").Points[0];
        double[] Users(int realization) => [.. pool.Channels(realization).Column(0).Select(entry => entry.Real)];

        Assert.Equal(6, Users(7).Distinct().Count());
        Assert.Equal(Users(7), Users(7));
        Assert.InRange(Enumerable.Range(0, 500).SelectMany(Users).Distinct().Count(), 298, 300);
    }

    [Theory]
    [InlineData("realizations=6", "holds 5")]
    [InlineData("antennas=64", "3 users and 4 antennas")]
    [InlineData("users=2", "3 users and 4 antennas")]
    [InlineData("sweep.model=[los,nlos]", "no point would read `file`")]
    public void Keys_that_contradict_the_file_are_refused(string option, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() => MadeUpRuns.PlanOf("", File([5, 3, 4], i => new Complex(i, 1)), option))
                .Message
        );

    [Fact]
    public void A_changed_file_names_other_outcomes() =>
        Assert.NotEqual(
            MadeUpRuns.PlanOf("", File([3, 4], i => new Complex(i, 1))).Series[0].Identity,
            MadeUpRuns.PlanOf("", File([3, 4], i => new Complex(i, 2))).Series[0].Identity
        );

    public void Dispose() => _scratch.Dispose();

    private string File(int[] shape, Func<int, Complex> entry)
    {
        string path = Path.Combine(_scratch.Folder, "H.npz");
        ArrayFileWriter.Write(
            path,
            [OutputArray.Complex("H", shape, [.. Enumerable.Range(0, shape.Aggregate((a, b) => a * b)).Select(entry)])]
        );
        return $"file={path}";
    }
}
