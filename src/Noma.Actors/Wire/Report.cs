using Noma.Core.Schemes;
using Noma.Studies;
using Noma.Studies.Work;

namespace Noma.Actors.Wire;

internal sealed partial class Report
{
    public static Report Of(Batch batch, BatchResult result)
    {
        Report report = new() { Batch = batch };
        foreach (Outcome outcome in result.Outcomes)
        {
            report.Verdict.Add(VerdictOf(outcome));
            report.SumRate.Add(outcome.SumRate);
            report.Seconds.Add(outcome.Seconds);
            report.Rates.Add(outcome.Rates ?? []);
            if (outcome.PowerShare is { } share)
            {
                report.PowerShare.Add(share);
            }
        }

        report.Predictions.Add(result.Predictions.SelectMany(prediction => prediction.Values));
        if (result.Error is not null)
        {
            report.Error = result.Error;
        }

        return report;
    }

    public Outcome[] ToOutcomes()
    {
        Outcome[] outcomes = new Outcome[Verdict.Count];
        double[][] rates = Rates.Count == 0 ? [] : [.. Rates.Chunk(Rates.Count / outcomes.Length)];
        for (int i = 0; i < outcomes.Length; i++)
        {
            bool feasible = Verdict[i] != Wire.Verdict.Infeasible;
            bool? sicValid = Verdict[i] switch
            {
                Wire.Verdict.SicValid => true,
                Wire.Verdict.SicInvalid => false,
                _ => null,
            };
            outcomes[i] = new Outcome(
                Batch.Start + i,
                feasible,
                SumRate[i],
                sicValid,
                Seconds[i],
                rates.ElementAtOrDefault(i),
                i < PowerShare.Count ? PowerShare[i] : null
            );
        }

        return outcomes;
    }

    public Prediction[] ToPredictions() =>
        [.. Predictions.Chunk(Predictor.Values).Select((values, i) => new Prediction(Batch.Start + i, values))];

    private static Verdict VerdictOf(Outcome outcome) =>
        outcome switch
        {
            { Feasible: false } => Wire.Verdict.Infeasible,
            { SicValid: true } => Wire.Verdict.SicValid,
            { SicValid: false } => Wire.Verdict.SicInvalid,
            _ => Wire.Verdict.Feasible,
        };
}
