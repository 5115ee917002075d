using Noma.Core.Schemes;

namespace Noma.Studies.Summaries;

/// <summary>Names the schemes of a study that stand beside a bound, and are not bound by it.</summary>
internal static class BoundCaution
{
    public static string? Of(StudySummary study, int scheme)
    {
        string name = study.Schemes[scheme];
        return BuiltInSchemes.Find(name) switch
        {
            UpperBound => Say(
                name,
                study.Points.SelectMany(point => WithMoreChains(point, point.Schemes[scheme])),
                "it holds for rf_chains RF chains, and a fully digital array has one for each antenna"
            ),
            CapacityBound => Say(
                name,
                study.Schemes.Where(other => other == "bc-pso-ideal"),
                "rates that leave out the interference between beams can exceed the capacity"
            ),
            _ => null,
        };
    }

    private static string? Say(string bound, IEnumerable<string> schemes, string why)
    {
        string names = string.Join(" or ", schemes.Distinct());
        return names.Length == 0 ? null : $"{bound} does not bound {names}: {why}.";
    }

    /// <summary>With a chain for each user or for each antenna, the bound holds for any array.</summary>
    private static IEnumerable<string> WithMoreChains(PointSummary point, SchemeSummary bound)
    {
        // A report does not load a plug-in, but knows what its hardware consumes.
        bool IsFullyDigital(SchemeSummary row) =>
            BuiltInSchemes.Find(row.Scheme)?.IsFullyDigital ?? row.CircuitWatts != bound.CircuitWatts;

        int chains = bound.Settings.Whole(SystemKeys.RfChains);
        bool hasAllChains =
            Equals(bound.Settings[SystemKeys.Users], chains) || Equals(bound.Settings[SystemKeys.Antennas], chains);
        return hasAllChains ? [] : point.Schemes.Where(IsFullyDigital).Select(row => row.Scheme);
    }
}
