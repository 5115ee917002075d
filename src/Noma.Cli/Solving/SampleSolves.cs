using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Schemes;

namespace Noma.Cli.Solving;

/// <summary>Solves that are made only so that their code is loaded.</summary>
internal static class SampleSolves
{
    /// <summary>At the default sizes, which are quick whatever the study's are. It calls no plug-in.</summary>
    public static void WarmUp(IEnumerable<string> schemes)
    {
        Scenario scenario = new(Settings.Defaults.With(SwarmKeys.Iterations, 2));
        using Simulator simulator = new();
        foreach (Scheme scheme in schemes.Select(BuiltInSchemes.Find).OfType<Scheme>())
        {
            _ = simulator.Run(scheme, scenario, realization: 0);
        }
    }
}
