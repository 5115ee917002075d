using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Plans;

namespace Noma.Actors.Clustering;

/// <summary>A node's work for one seed, in one actor system. It lasts however slow either side is.</summary>
internal sealed class NodeLife(ClusterMember member, NodeSettings node, SchemeCatalog catalog, Action<string> log)
{
    private static readonly TimeSpan FarewellTimeout = TimeSpan.FromSeconds(4);

    private readonly SeedContact _contact = new();

    public bool WasAdmitted => _contact.Admitted.Task.IsCompleted;

    /// <summary>Why it ended, where the seed did not end it.</summary>
    public string Loss => _contact.Lost.Task.IsCompleted ? _contact.Lost.Task.Result : "it has downed this node";

    /// <summary>Returns the seed's last message, or null if the seed was lost.</summary>
    public async Task<IWireMessage?> RunAsync(SeedFinder finder, SeedIdentity identity, CancellationToken stop)
    {
        using CancellationTokenSource over = CancellationTokenSource.CreateLinkedTokenSource(stop);
        CancellationToken whileAlive = over.Token;
        Address seed = new(
            member.Address.Protocol,
            AkkaSettings.SystemName,
            identity.Address.Host,
            identity.Address.Port
        );
        Presence presence = new()
        {
            Life = Guid.NewGuid().ToString("N"),
            Name = member.Name,
            DialsOut = member.DialsOut,
        };
        Func<Task<bool>> isSeedGone = () => finder.IsGoneAsync(identity, whileAlive);
        IActorRef link = member.System.ActorOf(Props.Create(() => new SeedLink(seed, presence, isSeedGone, _contact)));
        Task stopped = Task.Delay(Timeout.Infinite, whileAlive);
        Task interrupted = Task.WhenAny(_contact.Ended.Task, _contact.Lost.Task, member.System.WhenTerminated, stopped);
        try
        {
            if (await Task.WhenAny(interrupted, _contact.Admitted.Task) != interrupted)
            {
                string how = member.DialsOut ? ", dialling out" : "";
                log($"joined the seed at {finder.Name} as {member.Name} with {Plural.Of(node.Workers, "worker")}{how}");
                await WorkAsync(seed, await _contact.Admitted.Task, interrupted);
            }
        }
        finally
        {
            await over.CancelAsync();
            member.System.Stop(link);
            await LeaveAsync(seed, presence);
        }

        IWireMessage? last = _contact.Ended.Task.IsCompleted ? await _contact.Ended.Task : null;
        if (last is not (StudyEnded or Refusal))
        {
            stop.ThrowIfCancellationRequested();
        }

        return last;
    }

    private async Task WorkAsync(Address seed, IActorRef coordinator, Task interrupted)
    {
        if (!member.DialsOut)
        {
            member.Cluster.Join(seed);
        }

        using SchemeCatalog? received = await ReceiveScriptsAsync(coordinator, interrupted);
        if (interrupted.IsCompleted)
        {
            return;
        }

        SchemeCatalog schemes = received ?? catalog;
        IActorRef[] workers = Workers.Start(
            member.System,
            node.Workers,
            coordinator,
            schemes,
            _contact.Ended,
            node.OpenSolver
        );
        await interrupted;
        Array.ForEach(workers, member.System.Stop);
    }

    /// <summary>Null if this node takes no scripts, or if this life ended before they came.</summary>
    private async Task<SchemeCatalog?> ReceiveScriptsAsync(IActorRef coordinator, Task interrupted)
    {
        if (node.AcceptScripts is not { } accept)
        {
            return null;
        }

        TaskCompletionSource<IReadOnlyList<byte[]>> fetched = new(TaskCreationOptions.RunContinuationsAsynchronously);
        member.System.ActorOf(Props.Create(() => new ScriptFetcher(coordinator, fetched, _contact.Ended)));
        if (await Task.WhenAny(fetched.Task, interrupted) == interrupted)
        {
            return null;
        }

        IReadOnlyList<byte[]> archives = await fetched.Task;
        log($"got {Plural.Of(archives.Count, "script")} from the seed");

        // An interpreter can take long to start, and the thread pool is for the heartbeats.
        return await Task.Factory.StartNew(() => accept(archives), TaskCreationOptions.LongRunning);
    }

    /// <summary>Tells the seed, which then hands this node's work out again and takes it off the cluster.</summary>
    private async Task LeaveAsync(Address seed, Presence presence)
    {
        bool wasRefused = _contact.Ended.Task is { IsCompleted: true, Result: Refusal } && !WasAdmitted;
        if (wasRefused || _contact.Lost.Task.IsCompleted || member.System.WhenTerminated.IsCompleted)
        {
            return;
        }

        Presence farewell = new(presence) { Leaving = true };
        Task heard = member.System.ActorSelection(SeedLink.ReceptionOf(seed)).Ask(farewell, FarewellTimeout);
        await Task.WhenAny(heard, member.System.WhenTerminated, Task.Delay(FarewellTimeout));
    }
}
