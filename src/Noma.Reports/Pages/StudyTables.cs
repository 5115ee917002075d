using Noma.Core;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Pages;

/// <summary>The tables of a study's page.</summary>
internal static class StudyTables
{
    /// <summary>One table for the objective and the sum rate, and one for the users' rates.</summary>
    public static void AddResults(Page page, StudySummary study, IReadOnlyList<PointSummary> points)
    {
        SchemeSummary[] rows = [.. points.SelectMany(point => point.Schemes)];
        Metric[] followed = [.. study.Objectives.Select(Metric.Following)];
        Metric[] shown =
        [
            .. Metric
                .ShownUnder(study.Objectives)
                .Where(metric => followed.Contains(metric) || rows.Any(row => row[metric] is not null)),
        ];
        Metric[] ofUsers = [.. shown.OfType<UserRateMetric>().Except(followed)];
        page.Paragraph(
            "Brackets give 95% intervals. They leave room for kinds of draw that are too rare to have come up."
        );
        AddMetrics(page, study, points, [.. shown.Except(ofUsers)]);
        if (ofUsers.Length > 0)
        {
            page.Subheading("The users' rates");
            AddMetrics(page, study, points, ofUsers);
        }
    }

    /// <summary>How the channel files were read, the link budget, and the warnings of the run.</summary>
    public static void AddNotes(Page page, StudySummary study)
    {
        const string Warning = "warning: ";
        ILookup<bool, string> notes = study.Notes.ToLookup(note => note.StartsWith(Warning, StringComparison.Ordinal));
        foreach (
            string caution in notes[true]
                .Select(note => $"Warning: {note[Warning.Length..]}")
                .Concat(Cautions.Of(study))
        )
        {
            page.Notice(caution);
        }

        if (notes[false].Any())
        {
            page.Heading("Channels");
            page.Code(string.Join('\n', notes[false]));
        }
    }

    public static void AddStops(Page page, StudySummary study, IReadOnlyList<PointSummary> points)
    {
        IEnumerable<string> tally = study
            .Points.CountBy(point => point.Status)
            .Select(status => $"{status.Key.ToText()} at {Numbers.Count(status.Value, "point")}");
        string interval = study.Objectives is [Objective.SumRate]
            ? "each ASR's interval"
            : $"the interval of each scheme's {Metric.NounFor(study.Objectives)}";
        string unit = Metric.UnitFor(study.Objectives);
        page.Paragraph(
            $"Each point runs on until half the width of {interval} is {study.TargetCi95} {unit} or less. "
                + $"Outcome: {string.Join("; ", tally)}."
        );
        Cell[] header =
        [
            .. KeyTitles(study),
            Cell.Number("Realizations"),
            Cell.Number($"Widest half-width ({unit})"),
            new("Outcome"),
        ];
        page.Table(header, [points.Select(Stop)]);
    }

    public static void AddControlVariates(Page page, StudySummary study, IReadOnlyList<PointSummary> points)
    {
        page.Paragraph(
            "ASR, EE, the paired gain, and the delivered and worst rates are sharpened with a cheap predictor of each "
                + "draw's rates, whose mean is known from many more draws than were solved. "
                + "The other columns count the solved draws alone."
        );
        page.Table(
            [.. KeyTitles(study), Cell.Number("Realizations solved"), Cell.Number("Predictor draws")],
            [points.Select(RowOf)]
        );

        static Cell[] RowOf(PointSummary point) =>
            [
                .. KeyValues(point, rows: 1),
                Cell.Number($"{point.Schemes.Max(row => row.Realizations):N0}"),
                Cell.Number(point.Schemes[0].PredictorDraws is > 0 and int draws ? $"{draws:N0}" : "not used"),
            ];
    }

    public static void AddSolveTimes(Page page, StudySummary study)
    {
        page.Paragraph("The time that one worker took for one realization, on whichever machines solved them.");
        string[] titles = ["Mean", "Quickest point", "Slowest point", "Realizations"];
        page.Table(
            [new("Scheme"), .. titles.Select(Cell.Number)],
            [study.Schemes.Select((_, index) => SolveTimes(study, index))]
        );
    }

    private static void AddMetrics(Page page, StudySummary study, IReadOnlyList<PointSummary> points, Metric[] metrics)
    {
        IReadOnlyList<Objective> objectives = study.Objectives;
        page.Paragraph(string.Join(' ', metrics.Select(metric => metric.MeaningUnder(objectives))));
        IEnumerable<Cell> titles = metrics.Select(metric => Cell.Number(metric.HeadingUnder(objectives)));
        page.Table([.. KeyTitles(study), new("Scheme"), Cell.Number("Draws"), .. titles], points.Select(RowsAt));

        IEnumerable<Cell[]> RowsAt(PointSummary point)
        {
            foreach ((int index, SchemeSummary row) in point.Schemes.Index())
            {
                IEnumerable<Cell> keys = index == 0 ? KeyValues(point, point.Schemes.Count) : [];
                IEnumerable<Cell> values = metrics.Select(metric => Cell.Number(Numbers.Of(metric, row[metric])));
                string scheme = row.Mark.Length == 0 ? row.Scheme : $"{row.Scheme} ({row.Mark})";
                yield return [.. keys, Cell.Name(scheme), Cell.Number($"{row.Realizations:N0}"), .. values];
            }
        }
    }

    private static Cell[] Stop(PointSummary point) =>
        [
            .. KeyValues(point, rows: 1),
            Cell.Number($"{point.Schemes.Max(row => row.Realizations):N0}"),
            Cell.Number(Numbers.Plain(point.Schemes.Max(row => row.Score?.HalfWidth))),
            new Cell(point.Status.ToText()),
        ];

    private static Cell[] SolveTimes(StudySummary study, int scheme)
    {
        SchemeSummary[] rows = [.. study.Points.Select(point => point.Schemes[scheme])];
        long solves = rows.Sum(row => (long)row.Realizations);
        double? mean = solves == 0 ? null : rows.Sum(row => row.SecondsPerSolve * row.Realizations) / solves;
        double?[] seconds = [mean, rows.Min(row => row.SecondsPerSolve), rows.Max(row => row.SecondsPerSolve)];
        return
        [
            Cell.Name(study.Schemes[scheme]),
            .. seconds.Select(time => Cell.Number(Numbers.Duration(time))),
            Cell.Number($"{solves:N0}"),
        ];
    }

    private static IEnumerable<Cell> KeyTitles(StudySummary study) => study.SweptKeys.Select(key => new Cell(key.Name));

    private static IEnumerable<Cell> KeyValues(PointSummary point, int rows) =>
        point.Values.Select(value => Cell.Name(value.Text, rows));
}
