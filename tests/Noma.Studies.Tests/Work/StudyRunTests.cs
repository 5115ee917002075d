using Noma.Studies.Metrics;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Studies.Tests.Work;

public sealed class StudyRunTests : IDisposable
{
    private readonly MadeUpRuns _runs = new();

    private static double Noisy(Series series, int realization) =>
        Math.Floor(series.Point.Scenario.MinRates[0]) * (1 + new Random(realization * 7919).NextDouble());

    [Fact]
    public void The_summary_has_the_statistics_worked_out_by_hand()
    {
        double[][] rates =
        [
            [10, 0, 14, 16],
            [11, 3, 15, 19],
        ];
        _runs.Run(MadeUpRuns.PlanOf("realizations = 4\nschemes = ['bc-pso', 'digital-zf']"), (series, i) =>
            rates[series.Scheme.Name == "bc-pso" ? 0 : 1][i]
        );

        string[][] rows = [.. SummaryCsv.Of(_runs.Summary()).TrimEnd().Split('\n').Select(line => line.Split(','))];
        double Cell(int row, string column) => double.Parse(rows[row][Array.IndexOf(rows[0], column)], null);

        Assert.Equal(
            "scheme,realizations,asr,asr_ci95,ee,ee_ci95,feasible,feasible_low,feasible_high,asr_when_feasible,"
                + "sic_valid,gain,gain_ci95,asr_low,asr_high,delivered,delivered_ci95,worst_rate,worst_rate_ci95,"
                + "outage,outage_low,outage_high,rate_p5,jain",
            string.Join(',', rows[0][..24])
        );
        Assert.Equal(3.182446305 * Math.Sqrt(152.0 / 3) / 2, Cell(1, "asr_ci95"), 1e-7);
        Assert.Equal(
            [10, 10 / 1.628, 0.75, 40.0 / 3, 2.0 / 3],
            new[] { "asr", "ee", "feasible", "asr_when_feasible", "sic_valid" }.Select(column => Cell(1, column)),
            (a, b) => Math.Abs(a - b) < 1e-9
        );
        Assert.Equal(["", ""], rows[1][11..13]);
        Assert.Equal(2, Cell(2, "gain"));
        Assert.Equal(3.182446305 * Math.Sqrt(4.0 / 3) / 2, Cell(2, "gain_ci95"), 1e-8);
    }

    [Fact]
    public void Outcomes_behind_a_late_batch_are_tallied_in_steps_and_give_the_summarys_figures()
    {
        Plan plan = MadeUpRuns.PlanOf("realizations = 12000\nschemes = ['bc-pso', 'fdma']");
        List<FinishedPoint> finished = [];
        int commits = 0;
        using (ResultsFolder folder = ResultsFolder.Begin(_runs.Folder, plan))
        {
            StudyRun run = new(plan, folder.Store, folder.Study);
            void Record(int series, int start, int count)
            {
                double Rate(int i) => series + Noisy(plan.Series[series], i);
                IEnumerable<int> realizations = Enumerable.Range(start, count);
                run.Record("a", series, [.. realizations.Select(i => new Outcome(i, true, Rate(i), null, 1))], default);
            }

            Record(1, 0, 12000);
            Record(0, 1, 11999);
            Assert.Empty(run.Commit());
            Record(0, 0, 1);
            for (; run.NeedsCommit; commits++)
            {
                finished.AddRange(run.Commit());
            }
        }

        Assert.InRange(commits, 4, 6);
        Assert.Equal(
            _runs.Summary().Points[0].Schemes.Select(scheme => (scheme.Asr, scheme[Metric.Gain])),
            Assert.Single(finished).Schemes.Select(scheme => (scheme.Asr, scheme[Metric.Gain]))
        );
    }

    [Fact]
    public void Only_new_work_is_done_and_old_work_is_kept()
    {
        int Solves(params string[] overrides) =>
            _runs.Run(MadeUpRuns.PlanOf("realizations = 10\n[sweep]\nmin_rate = [1, 2]", overrides), Noisy);

        Assert.Equal(20, Solves());
        string first = SummaryCsv.Of(_runs.Summary());
        Assert.Equal(0, Solves());
        Assert.Equal(10, Solves("realizations=15"));
        Assert.Equal(10, Solves("sweep.min_rate=[3,2,1]"));
        Assert.Equal(20, Solves("schemes=fdma,bc-pso"));
        Assert.Equal(20, Solves("seed=2"));
        Assert.Equal(0, Solves("transmit_w=5", "name=other"));
        Assert.Equal(0, Solves());
        Assert.Equal(first, SummaryCsv.Of(_runs.Summary()));
    }

    [Fact]
    public void A_target_stops_each_point_for_its_own_reason_whatever_the_order_or_the_store_holds()
    {
        const string study =
            "realizations = 20\ntarget_ci95 = 0.05\nmax_realizations = 700\n[sweep]\nmin_rate = [0.5, 1, 30]";
        _runs.Run(MadeUpRuns.PlanOf(study), Noisy);
        StudySummary summary = _runs.Summary();

        Assert.Equal(
            [PointStatus.AllInfeasible, PointStatus.TargetReached, PointStatus.LimitReached],
            summary.Points.Select(point => point.Status)
        );
        Assert.Equal(
            (700, 700),
            (summary.Points[0].Schemes[0].Realizations, summary.Points[2].Schemes[0].Realizations)
        );
        Assert.InRange(summary.Points[1].Schemes[0].Asr.HalfWidth.Value, 0.04, 0.05);

        using MadeUpRuns other = new();
        other.Run(MadeUpRuns.PlanOf("realizations = 900\n[system]\nmin_rate = 1"), Noisy);
        other.Run(MadeUpRuns.PlanOf(study), Noisy, workers: 5, maxLeases: 6);
        Assert.False(other.Summary().IsFinished);
        other.Run(MadeUpRuns.PlanOf(study), Noisy, workers: 3);
        Assert.Equal(SummaryCsv.Of(summary), SummaryCsv.Of(other.Summary()));
    }

    [Fact]
    public void Draws_that_were_all_infeasible_stop_only_once_the_interval_is_narrow()
    {
        _runs.Run(MadeUpRuns.PlanOf("realizations = 10\ntarget_ci95 = 2"), (_, _) => 0);
        PointSummary point = _runs.Summary().Points[0];

        Assert.Equal(PointStatus.AllInfeasible, point.Status);
        Assert.InRange(point.Schemes[0].Realizations, 30, 45);
        Assert.InRange(point.Schemes[0].Asr.High.Value, 3, 4);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@a,\"b\"", "\"'@a,\"\"b\"\"\"")]
    [InlineData("los", "los")]
    public void Text_stays_text_in_csv(string text, string cell) => Assert.Equal(cell, Csv.Text(text));

    public void Dispose() => _runs.Dispose();
}
