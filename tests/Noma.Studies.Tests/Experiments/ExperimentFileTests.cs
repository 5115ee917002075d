using System.Text;
using CsCheck;
using Noma.Core.Channels;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Tests.Experiments;

public class ExperimentFileTests
{
    [Theory]
    [InlineData("[system]\nantenas = 4", 2, "did you mean `antennas`")]
    [InlineData("[system]\nsnr = 4", 2, "did you mean `snr_db`")]
    [InlineData("[sytem]\nusers = 4", 1, "did you mean `system`")]
    [InlineData("[system]\nseed = 4", 2, "seed belongs above the first table")]
    [InlineData("users = 4", 1, "users belongs in the table [system]")]
    [InlineData("[system]\nusers = \"six\"", 2, "users must be a whole number")]
    [InlineData("[system]\nusers = 2.5", 2, "users must be a whole number")]
    [InlineData("[system]\nusers = 2020-01-01", 2, "users must be")]
    [InlineData("[system]\nsnr_db = nan", 2, "snr_db must be a number")]
    [InlineData("[system]\nsnr_db = 30,5", 2, "snr_db = 30,5")]
    [InlineData("[system]\nmin_rate = [1, inf]", 2, "min_rate must be")]
    [InlineData("[system]\nusers = 4\nusers = 5", 3, "users is given twice")]
    [InlineData("[system]\nusers = 3\nrf_chains = 4", 3, "rf_chains = 4 is more than users = 3")]
    [InlineData("[system]\nmin_rate = [1, 2]", 2, "min_rate lists 2 rates, but users = 6")]
    [InlineData("[system]\nantennas = 4097", 2, "4,096")]
    [InlineData("[system]\nantennas = 9\narchitecture = 'sub-connected'", 3, "divide")]
    [InlineData("realizations = 100000001", 1, "100,000,000")]
    [InlineData("[swarm]\nparticles = 1000000", 2, "2 GiB")]
    [InlineData("schemes = ['bc-pos']", 1, "did you mean `bc-pso`")]
    [InlineData("schemes = ['digital-zf']\n[sweep]\nantennas = [8, 4]", 3, "digital-zf cannot run")]
    [InlineData("[channel]\nnormalize = true", 2, "needs a channel file")]
    [InlineData("[sweep]\nsnr_db = { from = 1, to = 2, step = 0 }", 2, "step of 0")]
    [InlineData("[sweep]\nsnr_db = { from = 1, to = 1, step = 0 }", 2, "step of 0")]
    [InlineData("[sweep]\nsnr_db = { from = 2, to = 1, step = 1 }", 2, "never gets")]
    [InlineData("[sweep]\nsnr_db = { from = 0, to = 9, step = 1e-300 }", 2, "10,000")]
    [InlineData(
        "[sweep]\nsnr_db = { from = 0, to = 200, step = 1 }\nmin_rate = { from = 0, to = 200, step = 1 }",
        3,
        "10,000"
    )]
    [InlineData("[sweep]\nsnr_db = []", 2, "empty")]
    [InlineData("[sweep]\nsnr_db = { from = 3 }", 2, "must be a list")]
    [InlineData("[system]\nsnr_db = [10, 20]", 2, "under [sweep]")]
    [InlineData("[sweep]\nseed = [1, 2]", 2, "seed cannot be swept")]
    [InlineData("[sweep]\nrf_chains = [2, 7]", 2, "rf_chains = 7 is more than users")]
    public void A_fault_is_named_with_its_file_and_line(string toml, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => MadeUpRuns.PlanOf(toml)).Message;

        Assert.StartsWith($"study.toml, line {line}: ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("seed = ", "[")]
    [InlineData("seed = ", "{a=")]
    [InlineData("", "a.")]
    [InlineData("[", "a.")]
    public void Deep_nesting_is_refused(string start, string repeated) =>
        Assert.Contains(
            "line 1",
            Assert
                .Throws<InputException>(() =>
                    MadeUpRuns.PlanOf(start + string.Concat(Enumerable.Repeat(repeated, 200_000)) + "b = 1")
                )
                .Message
        );

    [Fact]
    public void A_mangled_file_gives_a_plan_or_an_input_error()
    {
        string clean = ExperimentWriter.Template() + "min_rate = [0, 1]\nsnr_db = { from = 10, to = 20, step = 5 }\n";
        Gen.Select(Gen.Int[0, clean.Length - 1], Gen.Char["[]{}\"'=.,#\n\\-0e\0"])
            .Array[1, 3]
            .ForAll(
                edits =>
                {
                    char[] text = clean.ToCharArray();
                    Array.ForEach(edits, edit => text[edit.Item1] = edit.Item2);
                    Assert.True(Record.Exception(() => MadeUpRuns.PlanOf(new string(text))) is null or InputException);
                },
                count: 600
            );
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void The_encoding_line_ends_and_letter_case_change_nothing(string encodingName, bool bom)
    {
        using MadeUpRuns scratch = new();
        Encoding encoding = Encoding.GetEncoding(encodingName);
        string path = Path.Combine(scratch.Folder, "x.toml");
        File.WriteAllBytes(
            path,
            [
                .. bom ? encoding.GetPreamble() : [],
                .. encoding.GetBytes("Name = \"Größe\"\r\n[System]\r\nSNR_dB = 12.5\r\n[channel]\r\nmodel = \"NLOS\""),
            ]
        );

        Settings settings = ExperimentFile.Load(path, []).Settings;

        Assert.Equal(
            ("Größe", 12.5, "nlos"),
            (settings.Text(Keys.Name), settings.Number(SystemKeys.SnrDb), settings.Text(ChannelModels.Model))
        );
    }

    [Theory]
    [InlineData("model=nlos", "model", "\"nlos\"")]
    [InlineData("name=12", "name", "\"12\"")]
    [InlineData("name==1+1", "name", "\"=1+1\"")]
    [InlineData("name=\"a b\"", "name", "\"a b\"")]
    [InlineData("schemes=[\"fdma\"]", "schemes", "[\"fdma\"]")]
    [InlineData("schemes=[fdma,tdma-zf]", "schemes", "[\"fdma\", \"tdma-zf\"]")]
    [InlineData("schemes=fdma,tdma-zf", "schemes", "[\"fdma\", \"tdma-zf\"]")]
    [InlineData("realizations=1e5", "realizations", "100000")]
    [InlineData("system.min_rate=.5", "min_rate", "0.5")]
    public void Set_takes_toml_or_bare_words(string option, string key, string expected) =>
        Assert.Equal(expected, TomlText.Of(ExperimentFile.Load(null, [option]).Settings[Keys.Find(key)]));

    [Fact]
    public void Set_takes_a_key_out_of_the_sweep_or_puts_it_in()
    {
        Plan plan = MadeUpRuns.PlanOf(
            "[sweep]\nmin_rate = [1, 2]\nusers = [3, 4]\nsnr_db = [1]",
            "users=5",
            "sweep.min_rate={from=0.1,to=0.3,step=0.1}",
            "sweep.model=[los,nlos]",
            "snr_db=3"
        );

        Assert.Equal(6, plan.Points.Count);
        Assert.Equal("min_rate = 0.3, model = \"los\"", plan.Points[4].Label);
        Assert.All(plan.Points, point => Assert.Equal(5, point.Scenario.Users));
    }

    [Fact]
    public void The_resolved_experiment_and_the_template_name_the_same_outcomes()
    {
        Plan plan = MadeUpRuns.PlanOf(
            "name = \"\\\"\\n[x]\\\\\"\nschemes = ['fdma', 'bc-pso']\n"
                + "[sweep]\nmodel = ['nlos', 'los']\nmin_rate = [1e-7, [1, 2, 3, 4, 5, 6]]"
        );
        Plan again = MadeUpRuns.PlanOf(ExperimentWriter.Resolved(plan.Experiment));

        Assert.Equal(plan.Series.Select(series => series.Identity), again.Series.Select(series => series.Identity));
        Assert.Equal("\"\n[x]\\", again.Experiment.Name);
        Assert.Equal(
            MadeUpRuns.PlanOf("").Series[0].Identity,
            MadeUpRuns.PlanOf(ExperimentWriter.Template()).Series[0].Identity
        );
    }
}
