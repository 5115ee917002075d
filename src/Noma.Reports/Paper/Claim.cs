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
    public IReadOnlyList<Finding> Check() =>
        [
            .. from model in Models
            from x in Values
            let outcome = CheckAt(model, x)
            group (X: x, outcome.Estimate) by (model, outcome.Verdict, outcome.Reason) into alike
            select new Finding(
                $"{alike.Key.model.ToUpperInvariant()}, {Study.Place(alike.Select(point => point.X))}",
                alike.All(point => point.Estimate is null)
                    ? "–"
                    : string.Join(", ", alike.Select(point => Numbers.WithInterval(point.Estimate))),
                alike.Key.Verdict,
                alike.Key.Reason
            ),
        ];

    private (Estimate? Estimate, Verdict Verdict, string? Reason) CheckAt(string model, double x)
    {
        double[] needed = Quantity.IsStep ? [x - 1, x] : [x];
        PointSummary[] points =
        [
            .. needed.Select(value => PaperSettings.Find(Study, model, value)).OfType<PointSummary>(),
        ];
        if (Quantity.Schemes.FirstOrDefault(scheme => !Study.Summary.Schemes.Contains(scheme)) is { } missing)
        {
            return (null, Verdict.NotTested, $"{missing} was not run");
        }

        if (points.Length < needed.Length)
        {
            return (null, Verdict.NotTested, "not in this run's sweep");
        }

        Estimate? estimate = Quantity.Measure(points);
        string[] departures = [.. points.SelectMany(point => PaperSettings.Departures(Study, point)).Distinct()];
        int fewest = points
            .SelectMany(point => point.Schemes)
            .Where(row => Quantity.Schemes.Contains(row.Scheme))
            .Min(row => row.Realizations);
        string? reason =
            departures.Length > 0 ? $"off the paper's settings ({string.Join(", ", departures)})"
            : points.Any(point => point.Status == PointStatus.Unfinished) ? "unfinished"
            : fewest < Criterion.MinRealizations ? $"fewer than {Criterion.MinRealizations} realizations"
            : estimate is null ? "undefined here"
            : null;
        return (estimate, reason is null ? Criterion.Judge(estimate!) : Verdict.NotTested, reason);
    }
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
