using Noma.Core;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>A scenario as TOML, in which it travels to the workers.</summary>
internal static class ScenarioText
{
    public static string Of(Scenario scenario)
    {
        Settings settings = scenario.Settings;
        IEnumerable<Key> keys = Keys.OfSolving.Where(settings.IsSet).Concat(ParamKeys.In(settings));
        return string.Concat(keys.Select(key => $"{PathOf(key)} = {TomlText.For(key, settings[key]!)}\n"));
    }

    public static Scenario Parse(string text) => new(ExperimentFile.Parse(text, "lease", []).Settings);

    private static string PathOf(Key key) => key.Table.Length > 0 ? $"{key.Table}.{key.OwnName()}" : key.Name;
}
