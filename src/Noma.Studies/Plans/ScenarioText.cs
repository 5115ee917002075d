using Noma.Core;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>A scenario as TOML, in which it travels to the workers.</summary>
internal static class ScenarioText
{
    public static string Of(Scenario scenario) =>
        string.Concat(Keys.OfSolving.Where(scenario.Settings.IsSet).Select(key => Line(key, scenario.Settings[key]!)));

    public static Scenario Parse(string text) => new(ExperimentFile.Parse(text, "lease", []).Settings);

    private static string Line(Key key, object value) =>
        $"{(key.Table.Length > 0 ? key.Table + "." : "")}{key.Name} = {TomlText.Of(value)}\n";
}
