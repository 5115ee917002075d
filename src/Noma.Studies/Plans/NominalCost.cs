using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Schemes;

namespace Noma.Studies.Plans;

/// <summary>
/// Rough microseconds on one core, by which work is split between the schemes and the predictor. Measured times would
/// make results depend on the machine. An error by a factor of two costs a few percent of the time.
/// </summary>
internal static class NominalCost
{
    /// <summary>What a draw of the predictor costs, over what these schemes' solves of one realization cost.</summary>
    public static double PredictorShare(IEnumerable<Scheme> schemes, Scenario scenario) =>
        OfPredictor(scenario) / schemes.Sum(scheme => Of(scheme, scenario));

    public static double OfPredictor(Scenario scenario) => OfDraw(scenario) + 7 + OfGramMatrix(scenario);

    public static double Of(Scheme scheme, Scenario scenario)
    {
        const double ToReportAndStore = 15;
        double solving = scheme switch
        {
            UpperBound => 0,
            SwarmScheme => OfSwarm(scenario),
            CapacityBound or HeadSteeredScheme => 15 + OfGramMatrix(scenario),
            DigitalScheme or TdmaScheme => 60 + 2 * OfGramMatrix(scenario),

            // A search by gradient. A plug-in's cost is unknown, and is taken to be the same.
            _ => 50 * scenario.Users * scenario.Network.RfChains + Entries(scenario),
        };
        return OfDraw(scenario) + solving + ToReportAndStore;
    }

    private static double Entries(Scenario scenario) => (double)scenario.Users * scenario.Network.Antennas;

    private static double OfGramMatrix(Scenario scenario) => 0.001 * scenario.Users * Entries(scenario);

    private static double OfSwarm(Scenario scenario)
    {
        double particles = scenario.Settings.Whole(SwarmKeys.Particles);
        double iterations = scenario.Settings.Whole(SwarmKeys.Iterations);
        return 0.001 * particles * iterations * scenario.Network.PhaseShifters;
    }

    private static double OfDraw(Scenario scenario)
    {
        Settings settings = scenario.Settings;
        double ForRays(double rays) => rays * (0.05 * scenario.Users + 0.0005 * Entries(scenario));

        return scenario.Model switch
        {
            // The seed sends a file's channels.
            null => 0.1 * Entries(scenario),
            MultipathModel => 0.005 * settings.Whole(MultipathModel.Paths) * Entries(scenario),
            RayleighModel or RicianModel => 0.04 * Entries(scenario),
            ClusteredModel => ForRays(
                settings.Whole(ClusteredModel.Clusters) * settings.Whole(ClusteredModel.RaysPerCluster)
            ),
            _ => ForRays(300),
        };
    }
}
