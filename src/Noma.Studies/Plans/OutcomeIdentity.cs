using Noma.Core.Schemes;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>
/// Spells out what determines a scheme's outcomes at a point. Stores look outcomes up by this text, so it must stay as it is
/// for unchanged results: a new key belongs in it only where it differs from its default.
/// </summary>
internal static class OutcomeIdentity
{
    /// <summary>Raise it when the channels, the random streams or the rate function change any result.</summary>
    public const int ModelRevision = 1;

    public static string Of(Scheme scheme, Point point)
    {
        Settings settings = point.Scenario.Settings;
        string model = settings.Text(Keys.Model)!;
        IEnumerable<string> values = Keys
            .All.Where(key => (key.Input & scheme.Reads) != 0 && (key.Models.Count == 0 || key.Models.Contains(model)))
            .Select(key => $"{key.Name} = {TomlText.Of(Canonical(key, point.Scenario))}")
            .Order(StringComparer.Ordinal);
        string[] content = point.File is null ? [] : [$"file_sha256 = {TomlText.Of(point.File.Fingerprint)}"];
        return string.Join(
            '\n',
            [
                $"scheme = {TomlText.Of(scheme.Name)}",
                $"revision = {TomlText.Of(Revision(scheme))}",
                .. values,
                .. content,
            ]
        );
    }

    /// <summary>Two programs that agree on this give the same outcomes.</summary>
    public static string Revision(Scheme scheme) => $"{ModelRevision}.{scheme.Revision}";

    private static object Canonical(Key key, Scenario scenario) =>
        key == Keys.MinRate && scenario.MinRates.Distinct().Count() == 1 ? scenario.MinRates[0]
        : key == Keys.NlosPathPower ? scenario.PathPowers[0]
        : scenario.Settings[key]!;
}
