using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.TestKit.Xunit2;
using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Actors.Tests;

/// <summary>A coordinator on a real store. Every message is serialized, as it would be between machines.</summary>
public abstract class StudyTestKit()
    : TestKit(
        ConfigurationFactory
            .ParseString(
                """
                akka.actor.serialize-messages = on
                akka.test.single-expect-default = 30s
                akka.loggers = ["Akka.TestKit.TestEventListener, Akka.TestKit"]
                """
            )
            .WithFallback(AkkaSettings.Common)
    )
{
    private ResultsFolder _results;

    internal string Folder { get; } = Directory.CreateTempSubdirectory("noma-test-").FullName;

    internal ConcurrentQueue<string> Notes { get; } = [];

    internal TaskCompletionSource Completion { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    internal Plan Plan { get; private set; }

    internal Task Ended => Completion.Task.WaitAsync(TimeSpan.FromSeconds(90));

    internal StudySummary Summary => Summarizer.Summarize(_results.Store);

    internal ResultStore Store => _results.Store;

    internal static SchemeCatalog Fake(Func<Problem, double> sumRate, int revision = 1) =>
        new([new FakeScheme(sumRate, revision)]);

    internal IActorRef StartCoordinator(SchemeCatalog catalog, params string[] overrides)
    {
        Plan = Planner.Make(ExperimentFile.Load(null, ["schemes=fake", .. overrides]), catalog);
        _results = ResultsFolder.Begin(Folder, Plan);
        return Sys.ActorOf(
            Coordinator.Props(new StudyRun(Plan, _results.Store, _results.Study), new Listener(Notes), Completion)
        );
    }

    protected override void AfterAll()
    {
        Shutdown();
        _results?.Dispose();
        Directory.Delete(Folder, recursive: true);
        base.AfterAll();
    }

    /// <summary>Only a bound may state its own sum rate.</summary>
    private sealed class FakeScheme(Func<Problem, double> sumRate, int revision)
        : Bound("fake", revision, SystemKeys.Hybrid)
    {
        public override double SumRate(Problem truth) => sumRate(truth);
    }

    private sealed class Listener(ConcurrentQueue<string> notes) : IStudyMonitor
    {
        public void Note(string line) => notes.Enqueue(line);

        public void Finished(FinishedPoint point) => notes.Enqueue($"finished {point.Label}");

        public void Progress(StudyProgress progress) { }
    }
}
