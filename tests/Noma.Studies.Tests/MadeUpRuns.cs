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

    public static Plan PlanOf(string toml, params string[] overrides) =>
        Planner.Make(ExperimentFile.Parse(toml, "study.toml", overrides), SchemeCatalog.BuiltIn);

    /// <summary>Returns how many solves were handed out.</summary>
    public int Run(Plan plan, Func<Series, int, double> sumRate, int workers = 1, int maxLeases = int.MaxValue)
    {
        using ResultsFolder folder = ResultsFolder.Begin(Folder, plan);
        StudyRun run = new(plan, folder.Store, folder.Study);
        int solves = 0;
        for (int round = 0; !run.IsFinished && round < maxLeases; round++)
        {
            List<(string Worker, Lease Lease)> leases = Enumerable
                .Range(0, workers)
                .Select(worker => (Worker: $"{worker}", Lease: run.Assign($"{worker}", workers, TimeSpan.Zero)))
                .Where(held => held.Lease is not null)
                .ToList();
            Assert.NotEmpty(leases);
            leases.Reverse();
            foreach ((string worker, Lease lease) in leases)
            {
                solves += lease.Range.Count;
                run.Record(
                    worker,
                    lease.Series,
                    [
                        .. Enumerable
                            .Range(lease.Range.Start, lease.Range.Count)
                            .Select(i =>
                                sumRate(plan.Series[lease.Series], i) is var rate
                                    ? new Outcome(i, rate > 0, rate, rate > 0 ? i % 2 == 0 : null, 0.001)
                                    : default
                            ),
                    ]
                );
            }
        }

        return solves;
    }

    public StudySummary Summary()
    {
        using ResultStore store = ResultsFolder.OpenToRead(Folder);
        return Summarizer.Summarize(store);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
