using System.Diagnostics;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors.Clustering;

/// <summary>Founds the cluster and hosts the coordinator as its singleton. Disposing it sees the nodes off.</summary>
internal sealed class SeedHost : IAsyncDisposable
{
    private static readonly TimeSpan MaxFarewell = TimeSpan.FromSeconds(10);

    private readonly NetworkSettings _network;
    private readonly int _workers;
    private readonly SchemeCatalog _catalog;
    private readonly TimeSpan _linger;
    private readonly Action<string> _log;
    private readonly X509Certificate2? _certificate;
    private readonly Stopwatch _sinceStranger = new();
    private readonly Stopwatch _sinceEnd = new();
    private ClusterMember? _member;
    private CancellationToken _stop;

    /// <param name="network">Where to listen.</param>
    /// <param name="workers">How many to run in this process too.</param>
    /// <param name="catalog">Their schemes.</param>
    /// <param name="linger">How long after the end nodes that are still starting can learn of it.</param>
    /// <param name="log">Takes one line.</param>
    public SeedHost(NetworkSettings network, int workers, SchemeCatalog catalog, TimeSpan linger, Action<string> log)
    {
        _network = network;
        _workers = workers;
        _catalog = catalog;
        _linger = linger;
        _log = log;
        if (network.CertificatePath is { } path)
        {
            if (ClusterCertificate.CreateIfMissing(path))
            {
                log($"created the certificate {path}; each node needs a copy, and whoever has one is let in");
            }

            _certificate = ClusterCertificate.Load(path);
        }
    }

    /// <summary>
    /// Ends when the study is done, has failed or was stopped. If the seed is downed, it takes the study up again from
    /// the store.
    /// </summary>
    public async Task RunAsync(Func<StudyRun> resume, IStudyMonitor monitor, CancellationToken stop)
    {
        _stop = stop;
        string publicHost = PublicHost();
        NetworkSettings network = _network;
        while (true)
        {
            TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
            Props coordinator = Coordinator.Props(resume(), monitor, completion, maySendScripts: network.IsPrivate);
            _member = new ClusterMember(network, publicHost, ClusterMember.SeedRole, _certificate, NoteStranger);
            Found(_member, coordinator, monitor);

            // Nodes must find the seed where it was, also if it first took any free port.
            if (network.Port == 0 && network.PublicPort is null)
            {
                network = network with { Port = _member.Cluster.SelfAddress.Port!.Value };
            }

            await Task.WhenAny(completion.Task, _member.System.WhenTerminated, Task.Delay(Timeout.Infinite, stop));
            if (completion.Task.IsCompleted)
            {
                _sinceEnd.Start();
                await completion.Task;
                return;
            }

            await _member.LeaveAsync();
            await _member.DisposeAsync();
            _member = null;
            stop.ThrowIfCancellationRequested();
            _log("a broken link made the cluster down this seed; founding it anew");
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_member is not null)
        {
            while (ShouldLinger(_member.Cluster))
            {
                await Task.Delay(100, CancellationToken.None);
            }

            await _member.DisposeAsync();
        }

        _certificate?.Dispose();
    }

    private static bool HasNodes(Cluster cluster)
    {
        IEnumerable<Member> reachable = cluster.State.Members.Except(cluster.State.Unreachable);
        return reachable.Any(member => member.HasRole(ClusterMember.NodeRole) && IsPresent(member.Status));
    }

    private static bool IsPresent(MemberStatus status) =>
        status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up or MemberStatus.Leaving;

    private bool ShouldLinger(Cluster cluster)
    {
        if (!_sinceEnd.IsRunning || _stop.IsCancellationRequested)
        {
            return false;
        }

        TimeSpan limit = HasNodes(cluster) ? _linger + MaxFarewell : _linger;
        return _sinceEnd.Elapsed < limit;
    }

    private string PublicHost()
    {
        if (_network.PublicHost is not null)
        {
            return _network.PublicHost;
        }

        return _network.BindsEverywhere
            ? HostName.Checked(Dns.GetHostName(), "--public-host")
            : HostName.Of(_network.Bind);
    }

    private void Found(ClusterMember member, Props coordinator, IStudyMonitor monitor)
    {
        ActorSystem system = member.System;
        Address self = member.Cluster.SelfAddress;
        system.ActorOf(Props.Create(() => new NodeWatcher(monitor)));
        ClusterSingletonManagerSettings settings = ClusterSingletonManagerSettings.Create(system);
        Props manager = ClusterSingletonManager.Props(coordinator, PoisonPill.Instance, settings);
        system.ActorOf(manager, ClusterMember.SingletonManager);
        member.Cluster.Join(self);
        system.Scheduler.Advanced.ScheduleOnce(TimeSpan.FromSeconds(15), () => WarnIfNotUp(member.Cluster));
        if (_workers > 0)
        {
            Workers.Start(system, _workers, member.StartCoordinatorProxy(), _catalog, ended: new());
        }

        string tls = _certificate is null ? "without TLS" : "with TLS";
        _log($"listening {tls}; start nodes with --seed {self.Host}:{self.Port}");
    }

    private void WarnIfNotUp(Cluster cluster)
    {
        if (cluster.SelfMember.Status == MemberStatus.Joining)
        {
            _log(
                "the coordinator has not started, since the cluster is not up yet; "
                    + "check --hocon, such as min-nr-of-members"
            );
        }
    }

    private void NoteStranger()
    {
        lock (_sinceStranger)
        {
            if (!_sinceStranger.IsRunning || _sinceStranger.Elapsed > TimeSpan.FromSeconds(30))
            {
                _sinceStranger.Restart();
                _log("turned away a connection that did not show this cluster's certificate");
            }
        }
    }
}
