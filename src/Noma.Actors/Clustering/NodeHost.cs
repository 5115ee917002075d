using System.Diagnostics;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Actors.Clustering;

/// <summary>How a node works.</summary>
/// <param name="Seed">Where the seed listens.</param>
/// <param name="Workers">How many solve at once.</param>
/// <param name="Stay">Whether to wait for the next study when one ends.</param>
/// <param name="Wait">How long to go without a seed before giving up; null for ever.</param>
internal sealed record NodeSettings(DnsEndPoint Seed, int Workers, bool Stay, TimeSpan? Wait)
{
    /// <summary>Makes a catalog from the archives of the seed's scripts. Without it, none is asked for.</summary>
    public Func<IReadOnlyList<byte[]>, SchemeCatalog>? AcceptScripts { get; init; }
}

/// <summary>Joins the seed and works for it, again and again, until the study ends.</summary>
internal sealed class NodeHost(NodeSettings node, NetworkSettings network, SchemeCatalog catalog, Action<string> log)
{
    private static readonly TimeSpan JoinTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan CertificateTimeout = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    // By then a seed that has ended is usually gone, and is not joined once more.
    private static readonly TimeSpan SeedLinger = TimeSpan.FromSeconds(4);

    private readonly Stopwatch _alone = Stopwatch.StartNew();
    private string? _lastLine;
    private int _failedJoins;

    private string SeedName => $"{node.Seed.Host}:{node.Seed.Port}";

    private bool HasWaitedTooLong => _alone.Elapsed > node.Wait;

    public async Task RunAsync(CancellationToken stop)
    {
        if (node.AcceptScripts is not null && !network.IsPrivate)
        {
            throw new InputException(
                "--accept-plugins runs the code that the seed sends, so it needs TLS (--certificate) or loopback"
            );
        }

        using X509Certificate2? certificate = network.CertificatePath is { } path
            ? await AwaitCertificateAsync(path, stop)
            : null;
        while (true)
        {
            bool tryTls = certificate is not null || _failedJoins > 0;
            SeedProbe probe = await SeedProbe.RunAsync(node.Seed, tryTls, certificate, stop);
            IWireMessage? lastMessage = CanJoin(probe, certificate) ? await WorkAsync(probe, certificate, stop) : null;
            switch (lastMessage)
            {
                case Refusal refusal:
                    throw new InputException(
                        $"the seed turned this node away: {TomlText.Excerpt(refusal.Reason, 300)}"
                    );
                case StudyEnded { HasFailure: true } ended when !node.Stay:
                    throw new RunFailedException($"the study failed on the seed: {FailureText.Clean(ended.Failure)}");
                case StudyEnded when !node.Stay:
                    log("the study is done");
                    return;
                case StudyEnded:
                    Say("the study has ended; staying for the next");
                    await Task.Delay(SeedLinger, stop);
                    break;
                case null when HasWaitedTooLong:
                    throw new RunFailedException(
                        $"gave up on the seed at {SeedName} after {node.Wait?.TotalSeconds} s; "
                            + "--wait sets how long to try"
                    );
                default:
                    await Task.Delay(Pause, stop);
                    break;
            }
        }
    }

    /// <summary>In a shared folder, a seed that starts at the same moment has yet to create the file.</summary>
    private async Task<X509Certificate2> AwaitCertificateAsync(string path, CancellationToken stop)
    {
        while (!Path.Exists(path) && _alone.Elapsed < CertificateTimeout && !HasWaitedTooLong)
        {
            Say($"waiting for the seed to create the certificate {path}");
            await Task.Delay(Pause, stop);
        }

        return ClusterCertificate.Load(path);
    }

    private bool CanJoin(SeedProbe probe, X509Certificate2? certificate)
    {
        if (probe.Obstacle is not null || (certificate is not null && probe.ShowsOurCertificate is null))
        {
            _failedJoins = 0;
            Say(
                probe.Obstacle is not null
                    ? $"cannot reach the seed at {SeedName} ({probe.Obstacle}); waiting for it"
                    : $"{SeedName} does not answer in TLS; was the seed started without --certificate? Trying on"
            );
            return false;
        }

        if (probe.ShowsOurCertificate == false)
        {
            string fault = certificate is null
                ? "uses TLS; give this node a copy of its certificate with --certificate"
                : $"has another certificate than {network.CertificatePath}; copy the seed's file";
            throw new InputException($"the seed at {SeedName} {fault}");
        }

        bool seedIsElsewhere = !IPAddress.IsLoopback(probe.Remote!) && !probe.Remote!.Equals(probe.Local);
        if (seedIsElsewhere && IPAddress.IsLoopback(network.Bind))
        {
            throw new InputException(
                $"the seed at {SeedName} is on another machine and could not call this node back on {network.Bind}; "
                    + "add --host 0.0.0.0"
            );
        }

        return true;
    }

    /// <summary>
    /// One membership. Returns the coordinator's last message, or null if the seed was lost or never let us in.
    /// </summary>
    private async Task<IWireMessage?> WorkAsync(SeedProbe probe, X509Certificate2? certificate, CancellationToken stop)
    {
        string publicHost = network.PublicHost ?? HostName.Of(network.BindsEverywhere ? probe.Local! : network.Bind);
        await using ClusterMember member = new(network, publicHost, ClusterMember.NodeRole, certificate, () => { });
        TaskCompletionSource joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource<string> lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource<IWireMessage> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
        member.System.ActorOf(Props.Create(() => new SeedWatcher(joined, lost)));

        // The seed answers to one spelling only, which may be the address behind the name that we were given.
        string[] spellings = [.. new[] { node.Seed.Host, HostName.Of(probe.Remote!) }.Distinct()];
        string seedHost = spellings[_failedJoins % spellings.Length];
        member.Cluster.Join(member.Cluster.SelfAddress.WithHost(seedHost).WithPort(node.Seed.Port));
        await Task.WhenAny(joined.Task, Task.Delay(JoinTimeout, stop));
        stop.ThrowIfCancellationRequested();
        if (!joined.Task.IsCompleted)
        {
            _failedJoins++;
            if (_failedJoins > spellings.Length)
            {
                Say(
                    $"{SeedName} accepts connections but does not let this node join. "
                        + "--seed must be spelled as in the seed's log, "
                        + $"and the seed must be able to reach {publicHost}. Trying on"
                );
            }

            return null;
        }

        _failedJoins %= spellings.Length;
        IActorRef coordinator = member.StartCoordinatorProxy();
        using CancellationTokenSource over = CancellationTokenSource.CreateLinkedTokenSource(stop);
        string self = $"{publicHost}:{member.Cluster.SelfAddress.Port}";
        Say($"joined the seed at {SeedName} as {self} with {Plural.Of(node.Workers, "worker")}");
        Task stopped = Task.Delay(Timeout.Infinite, over.Token);
        Task interrupted = Task.WhenAny(ended.Task, lost.Task, member.System.WhenTerminated, stopped);
        using SchemeCatalog? received = await ReceiveScriptsAsync(member, coordinator, ended, interrupted);
        IActorRef[] workers = interrupted.IsCompleted
            ? []
            : Workers.Start(member.System, node.Workers, coordinator, received ?? catalog, ended);
        await interrupted;
        await over.CancelAsync();
        _alone.Restart();
        if (ended.Task.IsCompleted || stop.IsCancellationRequested)
        {
            // The coordinator hands these workers' leases out again when it sees the node leave.
            Array.ForEach(workers, member.System.Stop);
            await member.LeaveAsync();
            if (ended.Task.IsCompleted)
            {
                return await ended.Task;
            }

            throw new OperationCanceledException(stop);
        }

        string reason = lost.Task.IsCompleted ? await lost.Task : "the cluster downed this node";
        Say($"{reason}; joining anew");
        return null;
    }

    /// <summary>Null if this node takes no scripts, or if the membership ended before they came.</summary>
    private async Task<SchemeCatalog?> ReceiveScriptsAsync(
        ClusterMember member,
        IActorRef coordinator,
        TaskCompletionSource<IWireMessage> ended,
        Task interrupted
    )
    {
        if (node.AcceptScripts is not { } accept)
        {
            return null;
        }

        TaskCompletionSource<IReadOnlyList<byte[]>> fetched = new(TaskCreationOptions.RunContinuationsAsynchronously);
        member.System.ActorOf(Props.Create(() => new ScriptFetcher(coordinator, fetched, ended)));
        if (await Task.WhenAny(fetched.Task, interrupted) == interrupted)
        {
            return null;
        }

        IReadOnlyList<byte[]> archives = await fetched.Task;
        Say($"got {Plural.Of(archives.Count, "script")} from the seed");
        try
        {
            // An interpreter can take long to start, and the thread pool is for the heartbeats.
            return await Task.Factory.StartNew(() => accept(archives), TaskCreationOptions.LongRunning);
        }
        catch (InputException)
        {
            await member.LeaveAsync();
            throw;
        }
    }

    /// <summary>Logs a state once, however long it lasts.</summary>
    private void Say(string line)
    {
        if (line != _lastLine)
        {
            _lastLine = line;
            log(line);
        }
    }
}
