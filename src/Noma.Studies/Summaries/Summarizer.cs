using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;
using Noma.Studies.Statistics;
using Noma.Studies.Store;

namespace Noma.Studies.Summaries;

internal static class Summarizer
{
    public static StudySummary Summarize(ResultStore store)
    {
        StoredStudy study = store.ReadStudy();
        return Summarize(study, Tallies(store, study));
    }

    public static IReadOnlyList<PointTally> Tallies(ResultStore store, StoredStudy study) =>
        [
            .. study.Cells.Select(cells =>
                new PointTally(study.Experiment.Schemes, cells, new StoppingRule(study.Experiment.Settings)).ReadAll(
                    store
                )
            ),
        ];

    public static StudySummary Summarize(StoredStudy study, IReadOnlyList<PointTally> tallies)
    {
        Experiment experiment = study.Experiment;
        return new StudySummary(
            experiment.Name,
            study.ExperimentToml,
            [.. experiment.Sweep.Select(axis => new SweptKey(axis.Key.Name, axis.Key.Label))],
            Keys.All.Where(key => experiment.Settings[key] is not null && !experiment.Sweeps(key))
                .ToDictionary(key => key.Name, key => Shown(experiment.Settings[key]!)),
            experiment.Schemes,
            (double?)experiment.Settings[Keys.TargetCi95],
            [
                .. experiment
                    .Grid()
                    .Zip(tallies, (point, tally) =>
                        new PointSummary(
                            [.. experiment.Sweep.Select(axis => SweptValue(axis, point[axis.Key]!))],
                            tally.Status,
                            tally.Schemes
                        )
                    ),
            ]
        );
    }

    /// <summary>Swept files go by as much of their paths as tells them apart, so the summary does not depend on where they lie.</summary>
    private static ShownValue SweptValue(SweepAxis axis, object value)
    {
        if (axis.Key != FileKeys.File)
        {
            return Shown(value);
        }

        string? folder = Path.GetDirectoryName((string)value);
        while (
            folder is not null
            && !axis.Values.All(path =>
                ((string)path).StartsWith(
                    Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar,
                    StringComparison.Ordinal
                )
            )
        )
        {
            folder = Path.GetDirectoryName(folder);
        }

        return Shown(
            folder is null
                ? value
                : Path.GetRelativePath(folder, (string)value).Replace(Path.DirectorySeparatorChar, '/')
        );
    }

    private static ShownValue Shown(object value) =>
        new(value as string ?? TomlText.Of(value), value as double? ?? value as int? ?? value as long?);
}
