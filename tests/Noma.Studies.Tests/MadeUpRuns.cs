using Microsoft.Data.Sqlite;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Studies.Tests;

/// <summary>A results folder, and studies run into it with outcomes that the test makes up.</summary>
internal sealed class MadeUpRuns : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("noma-test-").FullName;

    public string Database => Path.Combine(Folder, "results.db");

    /// <summary>Those of all runs so far. The predictor is the real one.</summary>
    public long PredictorDraws { get; private set; }

    /// <summary>What the last run would have logged.</summary>
    public List<string> Hints { get; } = [];

    public static Plan PlanOf(string toml, params string[] overrides) =>
        Planner.Make(ExperimentFile.Parse(toml, "study.toml", overrides), SchemeCatalog.BuiltIn);

    /// <summary>A sum rate of 0 is an infeasible draw. Returns how many solves were handed out.</summary>
    public int Run(Plan plan, Func<Series, int, double> sumRate, int workers = 1, int maxLeases = int.MaxValue)
    {
        Outcome Solve(Series series, int i)
        {
            double rate = sumRate(series, i);
            return new Outcome(i, rate > 0, rate, rate > 0 ? i % 2 == 0 : null, 0.001);
        }

        return Run(plan, Solve, workers, maxLeases);
    }

    public int Run(Plan plan, Func<Series, int, Outcome> solve, int workers = 1, int maxLeases = int.MaxValue)
    {
        using ResultsFolder folder = ResultsFolder.Begin(Folder, plan);
        StudyRun run = new(plan, folder.Store, folder.Study);
        int solves = 0;
        Hints.Clear();
        for (int round = 0; !run.IsFinished && round < maxLeases; round++)
        {
            Lease[] leases =
            [
                .. Enumerable.Range(0, workers).Select(worker => run.Assign($"{worker}", workers, TimeSpan.Zero)),
            ];
            Assert.Contains(leases, lease => lease is not null);
            foreach ((int worker, Lease lease) in leases.Index().Where(held => held.Item is not null).Reverse())
            {
                Series series = plan.Series[lease.Series];
                IEnumerable<int> items = Enumerable.Range(lease.Range.Start, lease.Range.Count);
                if (series.IsPrediction)
                {
                    Prediction[] predictions = [.. items.Select(block => Predict(series, block))];
                    run.Record($"{worker}", lease.Series, predictions, new BatchTime(1e-5 * predictions.Length));
                    continue;
                }

                solves += lease.Range.Count;
                Outcome[] outcomes = [.. items.Select(i => solve(series, i))];
                run.Record($"{worker}", lease.Series, outcomes, new BatchTime(outcomes.Sum(one => one.Seconds)));
            }

            while (run.NeedsCommit)
            {
                run.Commit();
                Hints.AddRange(run.TakeHint() is { } hint ? [hint] : []);
            }
        }

        return solves;
    }

    public StudySummary Summary()
    {
        using ResultStore store = ResultsFolder.OpenToRead(Folder);
        return Summarizer.Summarize(store);
    }

    public void Execute(string sql)
    {
        using SqliteConnection db = new($"Data Source={Database};Pooling=false");
        db.Open();
        db.Execute(sql);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private Prediction Predict(Series series, int block)
    {
        PredictorDraws += series.BlockSize;
        double[][] draws =
        [
            .. Enumerable
                .Range(block * series.BlockSize, series.BlockSize)
                .Select(i => Predictor.Of(series.Point.Scenario, i, series.Point.Channels(i))),
        ];
        return new Prediction(block, [.. draws[0].Select((_, j) => draws.Average(values => values[j]))]);
    }
}
