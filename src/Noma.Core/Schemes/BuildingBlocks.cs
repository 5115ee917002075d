namespace Noma.Core.Schemes;

/// <summary>The public functions of this library. A plug-in's outcomes depend on them as on its own code.</summary>
internal static class BuildingBlocks
{
    /// <summary>Raise it when any of them changes a result.</summary>
    public const int Revision = 1;

    /// <summary>The first revision of the blocks goes unnamed, as in the stores that hold its outcomes.</summary>
    public static string PluginRevision(string build, int blocks = Revision) =>
        blocks == 1 ? build : $"{build}.{blocks}";
}
