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
    private readonly NetworkSettings _network;
    private readonly int _workers;
    private readonly SchemeCatalog _catalog;
    private readonly TimeSpan _linger;
    private readonly Action<string> _log;
    private readonly X509Certificate2? _certificate;
    private readonly Stopwatch _sinceStranger = new();
    private ClusterMember? _member;
    private Task _farewell = Task.CompletedTask;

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
    /// Ends when the study is done, has failed or was stopped. If a resolver of the user's choice downs the seed, it
    /// takes the study up again from the store.
    /// </summary>
    public async Task RunAsync(Func<StudyRun> resume, IStudyMonitor monitor, CancellationToken stop)
    {
        string publicHost = PublicHost();
        NetworkSettings network = _network;
        while (true)
        {
            TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
            TaskCompletionSource seenOff = new(TaskCreationOptions.RunContinuationsAsynchronously);
            StudyRun run = resume();
            _member = ClusterMember.Seed(network, publicHost, _certificate, NoteStranger);
            ActorSystem system = _member.System;
            IActorRef reception = system.ActorOf(Props.Create(() => new Reception(_linger, seenOff)), Reception.Name);
            Found(_member, Coordinator.Props(run, monitor, completion, new NodeAccess(reception, network.IsPrivate)));

            // Nodes must find the seed where it was, also if it first took any free port.
            if (network.Port == 0 && network.PublicPort is null)
            {
                network = network with { Port = _member.Address.Port!.Value };
            }

            Task interrupted = Task.WhenAny(system.WhenTerminated, Task.Delay(Timeout.Infinite, stop));
            await Task.WhenAny(completion.Task, interrupted);
            if (completion.Task.IsCompleted)
            {
                _farewell = Task.WhenAny(seenOff.Task, interrupted);
                await completion.Task;
                return;
            }

            await _member.DisposeAsync();
            _member = null;
            stop.ThrowIfCancellationRequested();
            _log("the cluster has downed this seed; founding it anew");
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_member is not null)
        {
            await _farewell;
            await _member.DisposeAsync();
        }

        _certificate?.Dispose();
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

    private void Found(ClusterMember member, Props coordinator)
    {
        ActorSystem system = member.System;
        Address self = member.Address;
        ClusterSingletonManagerSettings settings = ClusterSingletonManagerSettings.Create(system);
        Props manager = ClusterSingletonManager.Props(coordinator, PoisonPill.Instance, settings);
        system.ActorOf(manager, ClusterMember.SingletonManager);
        member.Cluster.Join(self);
        system.Scheduler.Advanced.ScheduleOnce(TimeSpan.FromSeconds(15), () => WarnIfNotUp(member.Cluster));
        if (_workers > 0)
        {
            string path = $"/user/{ClusterMember.SingletonManager}";
            Props proxy = ClusterSingletonProxy.Props(path, ClusterSingletonProxySettings.Create(system));
            Workers.Start(system, _workers, system.ActorOf(proxy, "coordinator"), _catalog, ended: new());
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
