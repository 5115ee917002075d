using System.Net;
using Akka.Actor;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Actors.Clustering;

/// <summary>Akka checks a setting only when it first uses it, so the user's get a trial before any work.</summary>
internal static class HoconTrial
{
    private const int MinFrameBytes = 100_000;
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(4);

    public static void Run(Config overrides, string path)
    {
        ActorSystem? system = null;
        try
        {
            NetworkSettings loopback = new(IPAddress.Loopback, 0, null, null, null, overrides);
            ClusterMember member = ClusterMember.Node(loopback, "127.0.0.1", certificate: null);
            system = member.System;

            // Each of these reads its settings, and throws if they are wrong.
            _ = member.Cluster.DowningProvider.DowningActorProps;
            _ = ClusterSingletonManagerSettings.Create(system);
            _ = ClusterSingletonProxySettings.Create(system);
            _ = Patience.Of(system.Settings.Config);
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
            system?.Terminate().Wait(StopTimeout);
        }
    }
}
