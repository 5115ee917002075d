using Akka.Configuration;

namespace Noma.Actors;

/// <summary>The files of hocon/, which are built into the programs.</summary>
internal static class AkkaSettings
{
    public const string SystemName = "noma";

    public static Config Common => Embedded("common.conf");

    public static Config Cluster => Embedded("cluster.conf").WithFallback(Common);

    private static Config Embedded(string name) =>
        ConfigurationFactory.FromResource(name, typeof(AkkaSettings).Assembly);
}
