using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Schemes;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>Warnings about keys that were changed or swept, and that no point reads.</summary>
internal static class IdleKeys
{
    public static IEnumerable<string> Warnings(Experiment experiment, Scheme[] schemes, Point[] points)
    {
        HashSet<Key> idle = [.. Keys.OfChannelModels, .. LinkBudget.Keys, .. FileKeys.All];
        idle.ExceptWith(points.SelectMany(point => ReadIn(point.Scenario)));
        IEnumerable<string> models = points.Select(point => point.Scenario.Settings.Text(ChannelModels.Model)!);
        string chosen = string.Join(" or ", models.Distinct().Select(TomlText.Of));
        foreach (Key key in Keys.All.Where(key => idle.Contains(key) && IsChanged(key, experiment.Settings)))
        {
            string given = $"{key.Name} = {TomlText.Excerpt(TomlText.Of(experiment.Settings[key]!))}";
            string instead = LinkBudget.Keys.Contains(key) ? ", whose power is given by snr_db" : "";
            yield return $"warning: {given} has no effect on the channels of model = {chosen}{instead}";
        }

        idle.UnionWith(Keys.OfSchemes.Except(schemes.SelectMany(scheme => scheme.Reads)));
        foreach (SweepAxis axis in experiment.Sweep.Where(axis => idle.Contains(axis.Key)))
        {
            string what = ArrayKeys.All.Contains(axis.Key) ? "these channels" : "these schemes and channels";
            yield return $"warning: {axis.Key.Name} is swept, but it has no effect on {what}";
        }
    }

    /// <summary>A file's channels include their element, but the schemes need to be told the array's shape.</summary>
    private static IEnumerable<Key> ReadIn(Scenario scenario) =>
        [
            .. scenario.Model?.Keys ?? [.. FileKeys.All, ArrayKeys.Rows, ArrayKeys.Spacing],
            .. scenario.Budget is null ? [] : LinkBudget.Keys,
        ];

    /// <summary>To set a key of the link budget at all is to ask for one.</summary>
    private static bool IsChanged(Key key, Settings settings) =>
        settings.IsSet(key)
        && (
            LinkBudget.Keys.Contains(key)
            || !Equals(settings[key], ChannelModels.WithDerivedDefaults(settings.Without(key))[key])
        );
}
