using Noma.Core;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Summaries;

namespace Noma.Studies.Tests.Experiments;

public class SweepTests
{
    private const string InStep =
        "[sweep]\nusers = [4, 8, 12]\nmodel = ['los', 'nlos']\nrf_chains = [2, 4, 4]\n"
        + "together = ['users', 'rf_chains']\n";

    [Theory]
    [InlineData("snr_db=0:5:30", "[0, 5, 10, 15, 20, 25, 30]")]
    [InlineData("snr_db=10:10:30", "[10, 20, 30]")]
    [InlineData("snr_db=[10:10:35]", "[10, 20, 30]")]
    [InlineData("snr_db=-1:1", "[-1, 0, 1]")]
    [InlineData("snr_db=30 : -15 : 0", "[30, 15, 0]")]
    [InlineData("min_rate=0:.1:.3", "[0, 0.1, 0.2, 0.3]")]
    [InlineData("snr_db=10,20", "[10, 20]")]
    [InlineData("snr_db=10,\u00A020,", "[10, 20]")]
    [InlineData("snr_db=10;20", "[10, 20]")]
    [InlineData("snr_db=[10 20]", "[10, 20]")]
    [InlineData("snr_db=0,10:5:20,40", "[0, 10, 15, 20, 40]")]
    [InlineData("snr_db=7", "[7]")]
    [InlineData("Model=LOS,nlos", "[\"los\", \"nlos\"]")]
    [InlineData("min_rate=1,[1,2]", "[1, [1, 2]]")]
    [InlineData("variable=H{1,2},G", "[\"H{1,2}\", \"G\"]")]
    [InlineData("axes=user,antenna", "[\"user,antenna\"]")]
    [InlineData("params.Steps=1:3", "[1, 2, 3]")]
    [InlineData("params.step=0,0.5,1", "[0.0, 0.5, 1.0]")]
    [InlineData("params.step={from=0,to=1,step=0.5}", "[0.0, 0.5, 1.0]")]
    public void Set_sweeps_as_people_type(string option, string expected) =>
        Assert.Equal(expected, Values(ExperimentFile.Load(null, [$"sweep.{option}"])));

    [Theory]
    [InlineData("snr_db = 10:10:30")]
    [InlineData("snr_db = [10:10:30]  # dB")]
    [InlineData("snr_db = \"10:10:30\"")]
    [InlineData("snr_db = [10, 20:10:30]")]
    [InlineData("snr_db\u00A0=\u202F[10,\u200920,\u200B 30]\u00A0")]
    public void A_file_sweeps_as_people_type(string line) =>
        Assert.Equal("[10, 20, 30]", Values(MadeUpRuns.PlanOf($"[sweep]\n{line}").Experiment));

    [Fact]
    public void Quoted_text_keeps_its_odd_blanks_and_its_colons() =>
        Assert.Equal(
            "a\u00A0b = 1:2, c",
            MadeUpRuns.PlanOf("name\u00A0= 'a\u00A0b = 1:2, c' # it's\u00A0so").Experiment.Name
        );

    [Theory]
    [InlineData("snr_db=10,20", "--set sweep.snr_db=10,20")]
    [InlineData("snr_db=[10, 20]", "--set sweep.snr_db=10,20")]
    [InlineData("snr_db=0:5:30", "--set sweep.snr_db=0:5:30")]
    [InlineData("min_rate=0:3", "--set sweep.min_rate=0:3")]
    [InlineData("model=los,nlos", "--set sweep.model=los,nlos")]
    [InlineData("sweep.snr_db=30:5:0", "never gets from 30 to 0")]
    [InlineData("sweep.snr_db=0:1e-9:30", "10,000")]
    [InlineData("sweep.users=2:0.5:3", "users must be a whole number")]
    [InlineData("sweep.snr_db=1,1", "holds 1 twice")]
    [InlineData("params.2x=1", "starting with a letter")]
    [InlineData("params.x=2020-01-01", "params.x must be")]
    [InlineData("sweep=3", "sweep is a table")]
    public void A_fault_names_its_remedy(string option, string remedy) => Assert.Contains(remedy, Fault("", option));

    [Fact]
    public void Keys_that_move_together_form_no_grid_and_survive_the_store()
    {
        using MadeUpRuns runs = new();
        runs.Run(MadeUpRuns.PlanOf(InStep, "realizations=1"), (series, _) => series.Point.Scenario.Users);

        CsvTable table = new(SummaryCsv.Of(runs.Summary()));

        Assert.Equal([4, 4, 8, 8, 12, 12], table.Numbers("users"));
        Assert.Equal([2, 2, 4, 4, 4, 4], table.Numbers("rf_chains"));
        Assert.Equal(table["users"], table["asr"]);
    }

    [Fact]
    public void Set_takes_one_of_them_out_or_makes_a_grid_again()
    {
        Assert.Equal(6, MadeUpRuns.PlanOf(InStep, "rf_chains=3").Points.Count);
        Assert.Equal(12, MadeUpRuns.PlanOf(InStep, "sweep.together=[]", "sweep.rf_chains=1,2").Points.Count);
        Assert.Equal(
            2,
            MadeUpRuns.PlanOf("", "sweep.together=users,snr_db", "sweep.users=4,8", "sweep.snr_db=1,1").Points.Count
        );
    }

    [Theory]
    [InlineData("sweep.rf_chains=2,4", "users has 3 and rf_chains has 2")]
    [InlineData("sweep.users=4,8,8", "users and rf_chains holds 8 and 4 twice")]
    [InlineData("sweep.together=users,snr_db", "snr_db, which is not swept")]
    [InlineData("sweep.together=users", "two or more")]
    [InlineData("figure.curves=rf_chains", "is on the x axis")]
    [InlineData("figure.curves=snr_db", "snr_db, which is not swept")]
    [InlineData("figure.curve=model", "did you mean `curves`")]
    [InlineData("figure.labels.bc-pos=Ours", "did you mean `bc-pso`")]
    public void What_does_not_fit_the_sweep_is_refused(string option, string cause) =>
        Assert.Contains(cause, Fault(InStep, option));

    [Fact]
    public void The_figure_table_is_stored_and_needs_no_solving()
    {
        const string Figure = InStep + "[figure]\ncurves = 'model'\nlabels = { bc-pso = 'Ours \"new\"', fdma = 'F' }";
        using MadeUpRuns runs = new();
        runs.Run(MadeUpRuns.PlanOf(InStep), (_, _) => 1);

        Assert.Equal(0, runs.Run(MadeUpRuns.PlanOf(Figure), (_, _) => 1));

        FigureSettings stored = runs.Summary().Figure;
        Assert.Equal(("model", "Ours \"new\""), (stored.Curves, stored.LabelOf("bc-pso")));
        Assert.Null(MadeUpRuns.PlanOf(Figure, "model=nlos", "schemes=tdma-zf").Experiment.Figure.Curves);
    }

    [Fact]
    public void Params_name_a_plugins_outcomes_and_reach_the_worker_and_the_store_with_their_types()
    {
        const string Study =
            "schemes = ['mine', 'fdma']\n[params]\nmaxIter = 3\nstep = 1.0\n[sweep]\nparams.w = [[1, 2], 'a']";
        SchemeCatalog catalog = new([new Plugin(), BuiltInSchemes.Find("fdma")]);
        Plan PlanOf(string toml, params string[] overrides) =>
            Planner.Make(ExperimentFile.Parse(toml, "x", overrides), catalog);
        IEnumerable<string> Identities(Plan plan) => plan.Series.Select(series => series.Identity);
        Plan plan = PlanOf(Study);

        Scenario atWorker = ScenarioText.Parse(ScenarioText.Of(plan.Points[0].Scenario));

        IReadOnlyDictionary<string, object> received = atWorker.ProblemOf(atWorker.DrawChannels(0)).Params;
        Assert.Equal([3L, 1.0, new object[] { 1L, 2L }], [received["maxIter"], received["step"], received["w"]]);
        Assert.Equal(["mine", "fdma", "mine"], plan.Series.Select(series => series.Scheme.Name));
        Assert.Equal(Identities(plan), Identities(PlanOf(ExperimentWriter.Resolved(plan.Experiment))));
        Assert.Single(Identities(plan).Intersect(Identities(PlanOf(Study, "params.step=1"))));
    }

    private static string Values(Experiment experiment) =>
        TomlText.For(experiment.Sweep[0].Key, experiment.Sweep[0].Values);

    private static string Fault(string toml, string option) =>
        Assert.Throws<InputException>(() => MadeUpRuns.PlanOf(toml, option)).Message;

    private sealed class Plugin() : StatelessScheme("mine", 1, [])
    {
        public override bool IsPlugin => true;

        public override Proposal Propose(
            Problem estimate,
            Settings settings,
            RandomStream random,
            CancellationToken cancel
        ) => Proposal.None;
    }
}
