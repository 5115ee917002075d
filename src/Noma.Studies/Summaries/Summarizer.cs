using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;
using Noma.Studies.Store;

namespace Noma.Studies.Summaries;

internal static class Summarizer
{
    public static StudySummary Summarize(ResultStore store)
    {
        StoredStudy study = store.ReadStudy();
        return Summarize(study, Tallies(store, study).Select(WithQuantiles));

        PointTally WithQuantiles(PointTally tally)
        {
            tally.FindRateQuantiles(store);
            return tally;
        }
    }

    /// <summary>Reads the points one by one, as they are asked for.</summary>
    public static IEnumerable<PointTally> Tallies(ResultStore store, StoredStudy study) =>
        Enumerable.Range(0, study.Cells.Count).Select(point => PointTally.ReadAll(store, study, point));

    public static StudySummary Summarize(StoredStudy study, IEnumerable<PointTally> tallies)
    {
        Experiment experiment = study.Experiment;
        Settings settings = experiment.Settings;
        IEnumerable<Key> fixedKeys = Keys.All.Where(key => settings[key] is not null && !experiment.Sweeps(key));
        return new StudySummary(
            experiment.Name,
            study.ExperimentToml,
            [
                .. experiment.Sweep.Select(axis => new SweptKey(axis.Key.Name, axis.Key.Label)
                {
                    Leader = axis.Leader.Name,
                }),
            ],
            fixedKeys.ToDictionary(key => key.Name, key => Shown(settings[key]!)),
            experiment.Schemes,
            (double?)settings[Keys.TargetCi95],
            [.. experiment.Grid().Zip(tallies, SummaryAt)]
        )
        {
            Notes = study.Notes,
            HasControlVariates = settings.IsOn(Keys.ControlVariates),
            Figure = experiment.Figure,
        };

        PointSummary SummaryAt(Settings point, PointTally tally) =>
            new(
                [.. experiment.Sweep.Select(axis => SweptValue(axis, point[axis.Key]!))],
                tally.Status,
                tally.Summaries()
            )
            {
                TimeShareWithControl = tally.Control?.TimeShareIfOn(),
                IsControlUnused = tally.IsControlUnused,
            };
    }

    /// <summary>Swept files go by as much of their paths as tells them apart, wherever they lie.</summary>
    private static ShownValue SweptValue(SweepAxis axis, object value)
    {
        if (axis.Key != FileKeys.File || CommonFolder([.. axis.Values.Cast<string>()]) is not { } folder)
        {
            return Shown(value);
        }

        return Shown(Path.GetRelativePath(folder, (string)value).Replace(Path.DirectorySeparatorChar, '/'));
    }

    private static string? CommonFolder(string[] paths)
    {
        string? folder = Path.GetDirectoryName(paths[0]);
        while (folder is not null && !paths.All(path => IsInside(path, folder)))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }

    private static bool IsInside(string path, string folder) =>
        path.StartsWith(
            Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );

    private static ShownValue Shown(object value) =>
        new(value as string ?? TomlText.Of(value), value as double? ?? value as int? ?? value as long?);
}
