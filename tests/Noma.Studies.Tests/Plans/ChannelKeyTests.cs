using Noma.Core;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Plans;

public class ChannelKeyTests
{
    [Theory]
    [InlineData("model=umi", 117, 1)]
    [InlineData("model=uma transmit_dbm=40 bandwidth_mhz=1000 noise_figure_db=9", 115, 10)]
    [InlineData("model=umi system.transmit_dbm=20 transmit_w=3", 107, 3)]
    [InlineData("model=umi snr_db=100", 100, 1)]
    [InlineData("model=cdl-a transmit_dbm=40", 30, 1)]
    public void The_link_budget_gives_the_power_and_the_watts_here_and_on_a_node(
        string keys,
        double snrDb,
        double watts
    )
    {
        Plan plan = PlanOf(keys);

        Scenario onNode = ScenarioText.Parse(ScenarioText.Of(plan.Points[0].Scenario));

        Assert.Equal(snrDb, 10 * Math.Log10(onNode.TotalPower), 1e-9);
        Assert.Equal(watts, onNode.ConsumptionOf(plan.Schemes[0]).TransmitWatts, 1e-9);
    }

    [Fact]
    public void A_node_draws_what_the_seed_would()
    {
        Scenario scenario = PlanOf(
            "model=uma rows=4 spacing=0.6 element=3gpp carrier_ghz=39 condition=nlos "
                + "bs_height_m=30 user_height_m=4 sector_deg=60"
        )
            .Points[0]
            .Scenario;

        Assert.Equal(scenario.DrawChannels(3), ScenarioText.Parse(ScenarioText.Of(scenario)).DrawChannels(3));
    }

    [Fact]
    public void Stored_energy_efficiency_counts_the_power_sent_at_each_point()
    {
        using MadeUpRuns runs = new();
        runs.Run(PlanOf("model=umi realizations=2 sweep.transmit_dbm=20,40 objective=energy-efficiency"), (_, i) =>
            new Outcome(i, true, 10, true, 0.001) { PowerShare = 0.5 }
        );

        StudySummary summary = runs.Summary();

        // Two chains and 128 phase shifters take 0.628 W.
        Assert.Equal(10 / (0.05 + 0.628), summary.Points[0].Schemes[0].Ee.Mean, 1e-9);
        Assert.Equal(10 / (5 + 0.628), summary.Points[1].Schemes[0].Ee.Mean, 1e-9);
        Assert.Equal("Transmit power (dBm)", summary.SweptKeys[0].Label);
    }

    [Theory]
    [InlineData("model=umi", "model=umi snr_db=117 bs_height_m=10", true)]
    [InlineData("model=umi", "model=umi transmit_dbm=33 noise_figure_db=10 paths=9", true)]
    [InlineData("model=los", "rows=1 spacing=0.5 carrier_ghz=60 sector_deg=30 transmit_dbm=0", true)]
    [InlineData("model=umi", "model=umi bandwidth_mhz=400", false)]
    [InlineData("model=umi", "model=umi bs_height_m=25", false)]
    [InlineData("model=rayleigh schemes=tdma-zf", "model=rayleigh schemes=tdma-zf rows=8", false)]
    [InlineData(
        "model=umi schemes=digital-zf objective=energy-efficiency",
        "model=umi schemes=digital-zf objective=energy-efficiency transmit_dbm=33 noise_figure_db=10",
        false
    )]
    public void Outcomes_are_shared_where_the_keys_mean_the_same(string one, string other, bool areShared) =>
        Assert.Equal(areShared, PlanOf(one).Series[0].Identity == PlanOf(other).Series[0].Identity);

    [Theory]
    [InlineData("paths=7")]
    [InlineData("model=umi")]
    [InlineData("model=uma snr_db=120")]
    [InlineData("model=umi sweep.transmit_dbm=20,30 objective=energy-efficiency schemes=digital-zf")]
    [InlineData("sweep.model=los,umi,uma")]
    [InlineData("sweep.model=nlos,umi noise_figure_db=5")]
    [InlineData("transmit_dbm=10")]
    public void The_experiment_in_a_results_folder_repeats_the_run_and_its_notes(string keys)
    {
        Plan plan = PlanOf(keys);

        Plan again = MadeUpRuns.PlanOf(ExperimentWriter.Resolved(plan.Experiment));

        Assert.Equal(plan.Series.Select(series => series.Identity), again.Series.Select(series => series.Identity));
        Assert.Equal(plan.Notes, again.Notes);
    }

    [Fact]
    public void The_template_leaves_the_power_to_the_model()
    {
        Plan plan = MadeUpRuns.PlanOf(ExperimentWriter.Template(), "model=uma");

        Assert.Equal(PlanOf("model=uma").Series[0].Identity, plan.Series[0].Identity);
        Assert.Empty(Warnings(plan));
    }

    [Theory]
    [InlineData("rows=7", "--set rows=7: rows = 7 does not divide antennas = 64")]
    [InlineData("rows=8 sweep.antennas=16,20", "rows = 8 does not divide antennas = 20")]
    [InlineData("model=umi carrier_ghz=140", "carrier_ghz must be a number from 0.5 to 100")]
    [InlineData("model=umi min_distance_m=5", "--set min_distance_m=5: min_distance_m = 5 is outside 10 to 5000 m")]
    [InlineData("model=uma max_distance_m=6000", "max_distance_m = 6000 is outside")]
    [InlineData("model=uma min_distance_m=200", "min_distance_m is more than max_distance_m")]
    [InlineData("model=uma bs_height_m=12 user_height_m=20", "bs_height_m = 12")]
    [InlineData("model=umi snr_db=100 bandwidth_mhz=20", "snr_db and bandwidth_mhz are both given")]
    [InlineData("model=umi transmit_dbm=30 sweep.snr_db=1,2", "snr_db and transmit_dbm are both given")]
    [InlineData("model=umi transmit_dbm=-100 csi_error=0.5 csi_error_exponent=1", "at transmit_dbm = -100")]
    public void Bad_input_names_its_key(string keys, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => PlanOf(keys)).Message);

    [Theory]
    [InlineData("carrier_ghz=60", "carrier_ghz = 60 has no effect on the channels of model = \"los\"")]
    [InlineData("nlos_path_power=0.25", "nlos_path_power = 0.25 has no effect")]
    [InlineData("model=umi path_loss_exponent=3", "path_loss_exponent = 3 has no effect")]
    [InlineData("model=rayleigh rows=8", "rows = 8 has no effect")]
    [InlineData("model=cdl-c transmit_dbm=30", "whose power is given by snr_db")]
    [InlineData("model=clustered sweep.rician_k_db=0,5", "rician_k_db is swept")]
    [InlineData("sweep.transmit_dbm=0,5", "transmit_dbm is swept")]
    [InlineData("model=umi snr_db=30", "these channels include the path loss")]
    [InlineData("model=umi transmit_w=2 sweep.transmit_dbm=20,30", "the same watts at every transmit_dbm")]
    [InlineData("model=umi csi_error=0.5 csi_error_exponent=0.5", "the power before the path loss")]
    public void A_key_that_does_not_act_as_expected_gets_a_warning(string keys, string message) =>
        Assert.Contains(message, Assert.Single(Warnings(PlanOf(keys))));

    [Theory]
    [InlineData("model=umi rows=8 element=3gpp carrier_ghz=60 transmit_dbm=20 paths=4")]
    [InlineData("sweep.model=los,rician paths=2 rician_k_db=3 spacing=0.6")]
    public void A_key_that_some_point_reads_gets_none(string keys) => Assert.Empty(Warnings(PlanOf(keys)));

    [Theory]
    [InlineData("model=umi", true)]
    [InlineData("model=los", false)]
    public void The_papers_swarm_is_explained_where_a_link_budget_leaves_it_infeasible(string keys, bool isExplained)
    {
        using MadeUpRuns runs = new();
        runs.Run(PlanOf($"{keys} realizations=3"), (_, i) => i == 0 ? 9.0 : 0);

        Assert.Equal(isExplained, Cautions.Of(runs.Summary()).Any(caution => caution.Contains("bc-pso-graded")));
    }

    private static Plan PlanOf(string keys) => MadeUpRuns.PlanOf("", keys.Split(' '));

    private static IEnumerable<string> Warnings(Plan plan) =>
        plan.Notes.Where(note => note.StartsWith("warning", StringComparison.Ordinal));
}
