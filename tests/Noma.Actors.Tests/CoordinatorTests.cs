using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies.Plans;

namespace Noma.Actors.Tests;

/// <summary>The test plays the workers.</summary>
public class CoordinatorTests : StudyTestKit
{
    private static readonly SchemeCatalog Catalog = Fake(_ => 0);

    [Fact]
    public async Task Repeated_requests_get_the_same_answer_and_count_once()
    {
        IActorRef coordinator = StartCoordinator(Catalog, "realizations=2");
        Assignment first = Exchange<Assignment>(coordinator, Request("a", 1));
        Assert.Equal(first, Exchange<Assignment>(coordinator, Request("a", 1)));

        Assignment second = Exchange<Assignment>(coordinator, Request("a", 2, first, 10));
        Assert.Equal(second, Exchange<Assignment>(coordinator, Request("a", 2, first, 10)));
        Assert.False(Exchange<StudyEnded>(coordinator, Request("a", 3, second, 20)).HasFailure);

        await Ended;
        Assert.Equal((2, 15), (Summary.Points[0].Schemes[0].Realizations, Summary.Points[0].Schemes[0].Asr.Mean));
    }

    [Fact]
    public void A_lost_node_loses_its_work_and_gets_more_only_when_it_is_back()
    {
        IActorRef coordinator = StartCoordinator(Catalog, "realizations=1");
        Assignment lost = Exchange<Assignment>(coordinator, Request("a", 1));

        coordinator.Tell(new NodeNews.Lost(TestActor.Path.Address));
        coordinator.Tell(Request("b", 1), TestActor);
        ExpectNoMsg(TimeSpan.FromMilliseconds(300));
        coordinator.Tell(new NodeNews.Back(TestActor.Path.Address));

        Assert.Equal(lost.Batch, ExpectMsg<Assignment>().Batch);
        Assert.Contains(Notes, note => note.StartsWith("reassigning 1 solve", StringComparison.Ordinal));
    }

    [Fact]
    public void A_report_meant_for_an_earlier_coordinator_is_dropped()
    {
        IActorRef coordinator = StartCoordinator(Catalog, "realizations=1");
        Assignment stale = new()
        {
            Batch = new Batch { Run = "earlier", Count = 1 },
        };

        Assert.Equal(0, Exchange<Assignment>(coordinator, Request("a", 5, stale, 99)).Batch.Start);
    }

    [Fact]
    public void Other_revisions_are_turned_away_with_the_reason()
    {
        IActorRef coordinator = StartCoordinator(Catalog);
        WorkRequest newer = Request("a", 1);
        newer.Protocol++;

        Assert.Contains("another release", Exchange<Refusal>(coordinator, newer).Reason);
        newer = new WorkRequest(Handshake.Request())
        {
            Release = "9.0.0",
            Presence = new Presence { Name = "lab2:1" },
        };
        Assert.Contains("another release, 9.0.0", Exchange<Refusal>(coordinator, newer).Reason);
        Assert.Contains(
            "solver revision",
            Exchange<Refusal>(coordinator, Handshake.Introduce("b", Fake(_ => 0, revision: 2))).Reason
        );
        Assert.Contains(
            "lacks",
            Exchange<Refusal>(coordinator, Handshake.Introduce("c", SchemeCatalog.BuiltIn)).Reason
        );
        AwaitAssert(() => Assert.Contains(Notes, note => note.Contains("turned away")));
    }

    [Fact]
    public async Task A_store_that_fails_ends_the_study()
    {
        IActorRef coordinator = StartCoordinator(Catalog);
        Assignment first = Exchange<Assignment>(coordinator, Request("a", 1));
        Store.Dispose();

        Exchange<Assignment>(coordinator, Request("a", 2, first, 1));

        Assert.True(ExpectMsg<StudyEnded>().HasFailure);
        await Assert.ThrowsAsync<InvalidOperationException>(() => Ended);
    }

    private static WorkRequest Request(string worker, int sequence, Assignment done = null, double sumRate = 0)
    {
        WorkRequest request = Handshake.Introduce(worker, Catalog);
        request.Sequence = sequence;
        request.WorkingSeconds = 1;
        request.Report = done is null
            ? null
            : new Report
            {
                Batch = done.Batch,
                Verdict = { Verdict.Feasible },
                SumRate = { sumRate },
                Seconds = { 1 },
            };
        return request;
    }

    private TAnswer Exchange<TAnswer>(IActorRef coordinator, WorkRequest request)
    {
        coordinator.Tell(request, TestActor);
        return ExpectMsg<TAnswer>();
    }
}
