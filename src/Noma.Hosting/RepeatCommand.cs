using System.Text.RegularExpressions;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Hosting;

/// <summary>The <c>noma solve</c> command that repeats one solve of a run, ready to paste.</summary>
internal static partial class RepeatCommand
{
    /// <param name="experimentFile">The results folder's, which holds every setting of the run.</param>
    /// <param name="pluginWords">The options that loaded the plug-ins.</param>
    /// <param name="experiment">The run's.</param>
    /// <param name="series">The scheme and the point.</param>
    /// <param name="realization">The draw.</param>
    public static string Of(
        string experimentFile,
        IEnumerable<string> pluginWords,
        Experiment experiment,
        Series series,
        int realization
    )
    {
        Settings point = series.Point.Scenario.Settings;
        IEnumerable<string> sets = experiment.Sweep.SelectMany(axis => new[] { "--set", Choice(axis, point) });
        string[] words =
        [
            "noma",
            "solve",
            experimentFile,
            .. pluginWords,
            "--scheme",
            series.Scheme.Name,
            .. sets,
            "--realization",
            $"{realization}",
        ];
        return string.Join(' ', words.Select(Quoted));
    }

    private static string Choice(SweepAxis axis, Settings point)
    {
        object value = point[axis.Key]!;
        if (axis.Key != ChannelModels.Model || !point.IsSet(FileKeys.File))
        {
            return $"{axis.Key.Name}={TomlText.For(axis.Key, value)}";
        }

        // Beside a file, a model counts only while it is swept; and `noma solve` takes the first.
        object[] models = [.. axis.Values.Prepend(value).Distinct()];
        return $"sweep.{axis.Key.Name}={TomlText.Of(models)}";
    }

    private static string Quoted(string word)
    {
        if (Plain().IsMatch(word))
        {
            return word;
        }

        // For sh, or for PowerShell.
        string quote = OperatingSystem.IsWindows() ? "''" : @"'\''";
        return $"'{word.Replace("'", quote, StringComparison.Ordinal)}'";
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_./=+-]+\z")]
    private static partial Regex Plain();
}
