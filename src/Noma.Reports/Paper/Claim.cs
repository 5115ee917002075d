using Noma.Reports.Pages;
using Noma.Studies.Statistics;
using Noma.Studies.Summaries;

namespace Noma.Reports.Paper;

/// <summary>What a claim measures, and in which schemes. A step is measured from the point one below.</summary>
internal sealed record Quantity(
    string Name,
    IReadOnlyList<string> Schemes,
    Func<IReadOnlyList<PointSummary>, Estimate?> Measure,
    bool IsStep = false
);

/// <summary>One statement of the paper, and the points at which it can be checked.</summary>
internal sealed record Claim(
    string Text,
    PaperStudy Study,
    IReadOnlyList<string> Models,
    IReadOnlyList<double> Values,
    Quantity Quantity,
    Criterion Criterion
)
{
    /// <summary>One finding for each channel model and verdict.</summary>
    public IReadOnlyList<Finding> Check() => [.. Models.SelectMany(FindingsUnder)];

    private IEnumerable<Finding> FindingsUnder(string model)
    {
        IEnumerable<PointVerdict> points = Values.Select(x => CheckAt(model, x));
        foreach (
            PointVerdict[] alike in points.GroupBy(
                point => (point.Verdict, point.Reason),
                (_, group) => group.ToArray()
            )
        )
        {
            string where = $"{model.ToUpperInvariant()}, {Study.Place(alike.Select(point => point.X))}";
            string values = alike.All(point => point.Estimate is null)
                ? "–"
                : string.Join("; ", alike.Select(point => Numbers.WithInterval(point.Estimate)));
            yield return new Finding(where, values, alike[0].Verdict, alike[0].Reason);
        }
    }

    private PointVerdict CheckAt(string model, double x)
    {
        if (Quantity.Schemes.FirstOrDefault(scheme => !Study.Summary.Schemes.Contains(scheme)) is { } missing)
        {
            return new PointVerdict(x, null, Verdict.NotTested, $"{missing} was not run");
        }

        double[] needed = Quantity.IsStep ? [x - 1, x] : [x];
        PointSummary[] points =
        [
            .. needed.Select(value => PaperSettings.Find(Study, model, value)).OfType<PointSummary>(),
        ];
        if (points.Length < needed.Length)
        {
            return new PointVerdict(x, null, Verdict.NotTested, "not in this run's sweep");
        }

        Estimate? estimate = Quantity.Measure(points);
        string? reason = ReasonNotToJudge(points, estimate);
        return new PointVerdict(x, estimate, reason is null ? Criterion.Judge(estimate!) : Verdict.NotTested, reason);
    }

    private string? ReasonNotToJudge(PointSummary[] points, Estimate? estimate)
    {
        string[] departures = [.. points.SelectMany(point => PaperSettings.Departures(Study, point)).Distinct()];
        if (departures.Length > 0)
        {
            return $"off the paper's settings ({string.Join(", ", departures)})";
        }

        if (points.Any(point => point.Status == PointStatus.Unfinished))
        {
            return "unfinished";
        }

        IEnumerable<SchemeSummary> rows = points.SelectMany(point => point.Schemes);
        if (rows.Any(row => Quantity.Schemes.Contains(row.Scheme) && row.Realizations < Criterion.MinRealizations))
        {
            return $"fewer than {Criterion.MinRealizations} realizations";
        }

        return estimate is null ? "undefined here" : null;
    }

    private sealed record PointVerdict(double X, Estimate? Estimate, Verdict Verdict, string? Reason);
}

/// <summary>The points of a claim that share a verdict, with our values in the same order.</summary>
internal sealed record Finding(string Where, string Values, Verdict Verdict, string? Reason)
{
    public string VerdictText =>
        Verdict switch
        {
            Verdict.Holds => "holds",
            Verdict.DoesNotHold => "does not hold",
            Verdict.TooCloseToCall => "too close to call",
            _ => Reason is null ? "not tested" : $"not tested: {Reason}",
        };
}
