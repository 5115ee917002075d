using System.Text;
using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Experiments;

/// <summary>Writes experiments as commented TOML.</summary>
internal static class ExperimentWriter
{
    /// <summary>Marks a file in a results folder as ours to replace.</summary>
    public const string ResolvedHeading = "# The experiment behind these results, with every default filled in.";

    public static string Resolved(Experiment experiment) =>
        Write(
            ResolvedHeading,
            experiment.Settings,
            key => !experiment.Sweeps(key),
            key => experiment.Settings[key] is null || IsOpen(experiment, key)
        ) + string.Concat(experiment.Sweep.Select(axis => $"{axis.Key.Name} = {TomlText.Of(axis.Values)}\n"));

    public static string Template() =>
        Write(
            "# A NomaCluster experiment. Every key is optional, and these values are the defaults.",
            Settings.Defaults,
            _ => true,
            key => key.Default is null || key == Keys.Name || key == Keys.MaxRealizations || FileKeys.All.Contains(key)
        )
        + "# Any key of the tables above. The run covers the full grid; the first key is the figures' x axis.\n"
        + "# min_rate = [0, 1, 2]\n# snr_db = { from = 10, to = 40, step = 5 }\n";

    /// <summary>Whether a size is left for each of several channel files to give.</summary>
    private static bool IsOpen(Experiment experiment, Key key) =>
        (key == SystemKeys.Antennas || key == SystemKeys.Users)
        && !experiment.Settings.IsSet(key)
        && (experiment.Settings.IsSet(FileKeys.File) || experiment.Sweeps(FileKeys.File));

    private static string Write(string heading, Settings settings, Func<Key, bool> isListed, Func<Key, bool> isComment)
    {
        StringBuilder text = new(heading + "\n");
        foreach (IGrouping<string, Key> table in Keys.All.GroupBy(key => key.Table))
        {
            text.Append(table.Key.Length == 0 ? "\n" : $"\n[{table.Key}]\n");
            foreach (Key key in table.Where(isListed))
            {
                string line =
                    $"{(isComment(key) ? "# " : "")}{key.Name} = {TomlText.Of(settings[key] ?? key.Example!)}";
                text.Append(line.PadRight(36)).Append(" # ").Append(key.Help).Append('\n');
            }
        }

        return text.Append("\n[sweep]\n").ToString();
    }
}
