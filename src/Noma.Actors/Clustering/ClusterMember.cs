using System.Net;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Actors.Clustering;

/// <summary>One life of a seed or node in the cluster. Once downed, it can only be replaced by a new one.</summary>
internal sealed class ClusterMember : IAsyncDisposable
{
    public const string SeedRole = "coordinator";
    public const string NodeRole = "worker";
    public const string SingletonManager = "study";

    private const int MinFrameBytes = 100_000;

    // Leaving needs every member's consent, which a lost one cannot give.
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(4);

    /// <param name="network">Where to listen.</param>
    /// <param name="publicHost">What the others call this machine.</param>
    /// <param name="role">One of the two roles.</param>
    /// <param name="certificate">Null for plain TCP.</param>
    /// <param name="strangerSeen">Called when a peer shows another certificate, or none.</param>
    public ClusterMember(
        NetworkSettings network,
        string publicHost,
        string role,
        X509Certificate2? certificate,
        Action strangerSeen
    )
    {
        Config options = ConfigurationFactory.ParseString(
            $$"""
            akka.cluster.roles = [{{role}}]
            akka.remote.dot-netty.tcp {
              hostname = "{{network.Bind}}"
              port = {{network.Port}}
              public-hostname = "{{publicHost}}"
              public-port = {{network.PublicPort ?? 0}}
              enable-ssl = {{(certificate is null ? "off" : "on")}}
            }
            """
        );
        Config config = options
            .WithFallback(network.Overrides)
            .WithFallback(AkkaSettings.Cluster)
            .WithFallback(ClusterSingleton.DefaultConfig());
        ActorSystemSetup setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        if (certificate is not null)
        {
            setup = setup.And(MutualTls(certificate, strangerSeen));
        }

        System = ActorSystem.Create(AkkaSettings.SystemName, setup);
        Cluster = Cluster.Get(System);
    }

    public ActorSystem System { get; }

    public Cluster Cluster { get; }

    /// <summary>
    /// Akka checks a setting only when it first uses it, so the user's get a trial on loopback before any work begins.
    /// </summary>
    public static void TryOut(Config overrides, string path)
    {
        ActorSystem? system = null;
        try
        {
            NetworkSettings loopback = new(IPAddress.Loopback, 0, null, null, null, overrides);
            ClusterMember member = new(loopback, "127.0.0.1", NodeRole, certificate: null, strangerSeen: () => { });
            system = member.System;

            // Each of these reads its settings, and throws if they are wrong.
            _ = member.Cluster.DowningProvider.DowningActorProps;
            _ = ClusterSingletonManagerSettings.Create(system);
            _ = ClusterSingletonProxySettings.Create(system);
            if (system.Settings.SerializeAllMessages)
            {
                throw new ConfigurationException(
                    "serialize-messages must stay off: "
                        + "Akka's own local messages need the JSON fallback, which is closed"
                );
            }

            if (system.Settings.Config.GetByteSize("akka.remote.dot-netty.tcp.maximum-frame-size") < MinFrameBytes)
            {
                throw new ConfigurationException($"maximum-frame-size must be at least {MinFrameBytes}b");
            }
        }
        catch (Exception error)
        {
            string reason = TomlText.Excerpt(error.GetBaseException().Message, 300);
            throw new InputException($"{path}: Akka cannot run with these settings: {reason}", error);
        }
        finally
        {
            system?.Terminate().Wait(LeaveTimeout);
        }
    }

    public IActorRef StartCoordinatorProxy() =>
        System.ActorOf(
            ClusterSingletonProxy.Props($"/user/{SingletonManager}", ClusterSingletonProxySettings.Create(System)),
            "coordinator"
        );

    public Task LeaveAsync() =>
        Task.WhenAny(
            Cluster.IsTerminated ? Task.CompletedTask : Cluster.LeaveAsync(),
            System.WhenTerminated,
            Task.Delay(LeaveTimeout)
        );

    public async ValueTask DisposeAsync() => await System.Terminate();

    private static DotNettySslSetup MutualTls(X509Certificate2 certificate, Action strangerSeen)
    {
        bool IsKnown(X509Certificate? peer)
        {
            bool known = certificate.IsSame(peer);
            if (!known)
            {
                strangerSeen();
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
