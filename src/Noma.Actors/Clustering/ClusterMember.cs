using System.Net;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;

namespace Noma.Actors.Clustering;

/// <summary>The actor system of a seed or node. Once downed, it can only be replaced by a new one.</summary>
internal sealed class ClusterMember : IAsyncDisposable
{
    public const string NodeRole = "worker";
    public const string SingletonManager = "study";

    /// <summary>
    /// Akka answers over the connection that came in, and dials back once that is broken. No port has this number, so
    /// it then fails at once, and disturbs no machine that has the same private address.
    /// </summary>
    public const int NoPort = 65536;

    // Compiling at a busy start blocks pool threads, and on a busy machine the pool is slow to add others.
    private const int MinPoolThreads = 8;

    private ClusterMember(
        string systemName,
        Config role,
        NetworkSettings network,
        X509Certificate2? certificate,
        Action? strangerSeen = null
    )
    {
        ThreadPool.GetMinThreads(out int workerThreads, out int ioThreads);
        ThreadPool.SetMinThreads(Math.Max(workerThreads, MinPoolThreads), ioThreads);
        Config options = ConfigurationFactory.ParseString(
            $$"""
            akka.cluster.roles = [{{string.Join(',', role.GetStringList("akka.cluster.roles", []))}}]
            akka.remote.dot-netty.tcp {
              hostname = "{{network.Bind}}"
              port = {{network.Port}}
              public-hostname = "{{network.PublicHost}}"
              public-port = {{network.PublicPort ?? 0}}
              enable-ssl = {{(certificate is null ? "off" : "on")}}
            }
            """
        );
        Config config = options
            .WithFallback(network.Overrides)
            .WithFallback(role)
            .WithFallback(AkkaSettings.ResolverFor(network.Overrides))
            .WithFallback(AkkaSettings.Cluster)
            .WithFallback(ClusterSingleton.DefaultConfig());
        ActorSystemSetup setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        if (certificate is not null)
        {
            setup = setup.And(MutualTls(certificate, strangerSeen));
        }

        System = ActorSystem.Create(systemName, setup);
    }

    public ActorSystem System { get; }

    /// <summary>Not for a node that dials out.</summary>
    public Cluster Cluster => Cluster.Get(System);

    public Address Address => ((ExtendedActorSystem)System).Provider.DefaultAddress;

    public bool DialsOut => Address.Port == NoPort;

    /// <summary>For the logs. Machines behind NAT may share an address, so theirs has a random part.</summary>
    public string Name => DialsOut ? $"{Address.Host}/{Address.System[^4..]}" : $"{Address.Host}:{Address.Port}";

    public static string UniqueSystemName() => $"{AkkaSettings.SystemName}-{Guid.NewGuid():N}";

    /// <param name="network">Where to listen.</param>
    /// <param name="publicHost">What the others call this machine.</param>
    /// <param name="certificate">Null for plain TCP.</param>
    /// <param name="strangerSeen">Called when a peer shows another certificate, or none.</param>
    public static ClusterMember Seed(
        NetworkSettings network,
        string publicHost,
        X509Certificate2? certificate,
        Action strangerSeen
    ) =>
        new(
            AkkaSettings.SystemName,
            AkkaSettings.Seed,
            network with
            {
                PublicHost = publicHost,
            },
            certificate,
            strangerSeen
        );

    public static ClusterMember Node(NetworkSettings network, string publicHost, X509Certificate2? certificate) =>
        new(AkkaSettings.SystemName, AkkaSettings.Node, network with { PublicHost = publicHost }, certificate);

    /// <summary>A node that is no member. Akka has to listen somewhere, which here is loopback.</summary>
    public static ClusterMember DiallingOut(NetworkSettings network, string host, X509Certificate2? certificate)
    {
        NetworkSettings hidden = network with
        {
            Bind = IPAddress.Loopback,
            Port = 0,
            PublicHost = host,
            PublicPort = NoPort,
        };
        Config remoteOnly = ConfigurationFactory.ParseString("akka.actor.provider = remote");
        return new ClusterMember(UniqueSystemName(), remoteOnly, hidden, certificate);
    }

    public async ValueTask DisposeAsync() => await System.Terminate();

    private static DotNettySslSetup MutualTls(X509Certificate2 certificate, Action? strangerSeen)
    {
        bool IsKnown(X509Certificate? peer)
        {
            bool known = certificate.IsSame(peer);
            if (!known)
            {
                strangerSeen?.Invoke();
            }

            return known;
        }

        return new DotNettySslSetup(
            certificate,
            suppressValidation: false,
            requireMutualAuthentication: true,
            (peer, _, _, _, _) => IsKnown(peer)
        );
    }
}
