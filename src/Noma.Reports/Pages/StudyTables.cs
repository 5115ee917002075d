using Noma.Studies.Summaries;

namespace Noma.Reports.Pages;

/// <summary>The tables of a study's page.</summary>
internal static class StudyTables
{
    public static void AddResults(Page page, StudySummary study, IReadOnlyList<PointSummary> points)
    {
        bool hasGains = study.Schemes.Count > 1;
        List<(string Title, Func<SchemeSummary, string> Text)> columns =
        [
            ("Realizations", row => $"{row.Realizations:N0}"),
            ("ASR (bit/s/Hz)", row => Numbers.WithInterval(row.Asr)),
            ("EE (bit/s/Hz/W)", row => Numbers.WithInterval(row.Ee)),
            ("Feasible (%)", row => Numbers.Percent(row.Feasible)),
            ("ASR when feasible", row => Numbers.Plain(row.AsrWhenFeasible)),
            ("SIC valid (%)", row => Numbers.Percent(row.SicValid)),
        ];
        if (hasGains)
        {
            columns.Insert(2, ("Paired gain (bit/s/Hz)", row => Numbers.Signed(row.Gain)));
        }

        page.Paragraph(
            "ASR is the achievable sum rate, with an infeasible draw counted as 0, and EE the energy efficiency; ± gives a 95% Student interval, which needs two realizations. "
                + "The feasible share has its 95% Wilson interval. SIC valid is the share of the feasible draws in which every user can decode those that it must cancel."
                + (
                    hasGains
                        ? $" The paired gain is a scheme's ASR minus that of {study.Schemes[0]} on the same draws."
                        : ""
                )
        );
        page.Table(
            [.. KeyTitles(study), new("Scheme"), .. columns.Select(column => Cell.Number(column.Title))],
            points.Select(point =>
                point.Schemes.Select(
                    (row, index) =>
                        (index == 0 ? KeyValues(point, point.Schemes.Count) : [])
                            .Append(Cell.Name(row.Scheme))
                            .Concat(columns.Select(column => Cell.Number(column.Text(row))))
                )
            )
        );
    }

    public static void AddStops(Page page, StudySummary study, IReadOnlyList<PointSummary> points)
    {
        IEnumerable<string> tally = study
            .Points.CountBy(point => point.Status)
            .Select(pair => $"{pair.Key.ToText()} at {Numbers.Count(pair.Value, "point")}");
        page.Paragraph(
            $"Each point runs on until its ASR is known to ± {study.TargetCi95} bit/s/Hz. Outcome: {string.Join("; ", tally)}."
        );
        page.Table(
            [
                .. KeyTitles(study),
                Cell.Number("Realizations"),
                Cell.Number("Widest ASR interval (± bit/s/Hz)"),
                new("Outcome"),
            ],
            [
                points.Select(point =>
                    KeyValues(point, 1)
                        .Concat([
                            Cell.Number($"{point.Schemes.Max(row => row.Realizations):N0}"),
                            Cell.Number(Numbers.Plain(point.Schemes.Max(row => row.Asr?.Ci95))),
                            new Cell(point.Status.ToText()),
                        ])
                ),
            ]
        );
    }

    public static void AddSolveTimes(Page page, StudySummary study)
    {
        page.Paragraph("The time that one worker took for one realization, on whichever machines solved them.");
        page.Table(
            [
                new("Scheme"),
                Cell.Number("Mean"),
                Cell.Number("Quickest point"),
                Cell.Number("Slowest point"),
                Cell.Number("Realizations"),
            ],
            [
                study.Schemes.Select(
                    (scheme, index) =>
                        SolveTimes(
                            scheme,
                            [
                                .. study
                                    .Points.Select(point => point.Schemes[index])
                                    .Where(row => row.SecondsPerSolve is not null),
                            ]
                        )
                ),
            ]
        );
    }

    private static IEnumerable<Cell> SolveTimes(string scheme, SchemeSummary[] rows)
    {
        long solves = rows.Sum(row => (long)row.Realizations);
        double?[] seconds =
        [
            solves == 0 ? null : rows.Sum(row => row.SecondsPerSolve * row.Realizations) / solves,
            rows.Min(row => row.SecondsPerSolve),
            rows.Max(row => row.SecondsPerSolve),
        ];
        return
        [
            Cell.Name(scheme),
            .. seconds.Select(time => Cell.Number(Numbers.Duration(time))),
            Cell.Number($"{solves:N0}"),
        ];
    }

    private static IEnumerable<Cell> KeyTitles(StudySummary study) => study.SweptKeys.Select(key => new Cell(key.Name));

    private static IEnumerable<Cell> KeyValues(PointSummary point, int rows) =>
        point.Values.Select(value => Cell.Name(value.Text, rows));
}
