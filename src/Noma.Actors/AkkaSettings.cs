using Akka.Configuration;

namespace Noma.Actors;

/// <summary>The files of hocon/, which are built into the programs.</summary>
internal static class AkkaSettings
{
    public const string SystemName = "noma";

    public static Config Common => Embedded("common.conf");

    public static Config Cluster => Embedded("cluster.conf").WithFallback(Common);

    public static Config Seed => Embedded("seed.conf");

    public static Config Node => Embedded("node.conf");

    /// <summary>Akka's split-brain resolver is off, unless the user's settings name a strategy for it.</summary>
    public static Config ResolverFor(Config overrides) =>
        overrides.HasPath("akka.cluster.split-brain-resolver.active-strategy")
            ? ConfigurationFactory.ParseString(
                "akka.cluster.downing-provider-class = \"Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster\""
            )
            : Config.Empty;

    private static Config Embedded(string name) =>
        ConfigurationFactory.FromResource(name, typeof(AkkaSettings).Assembly);
}
