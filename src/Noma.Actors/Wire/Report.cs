using Noma.Core;
using Noma.Studies.Store;

namespace Noma.Actors.Wire;

internal sealed partial class Report
{
    public void Add(Solution solution, TimeSpan took)
    {
        Verdict.Add(
            !solution.Feasible
                ? Wire.Verdict.Infeasible
                : solution.SicValid switch
                {
                    true => Wire.Verdict.SicValid,
                    false => Wire.Verdict.SicInvalid,
                    null => Wire.Verdict.Feasible,
                }
        );
        SumRate.Add(solution.SumRate);
        Seconds.Add(took.TotalSeconds);
    }

    public Outcome[] ToOutcomes() =>
        [
            .. Verdict
                .Zip(SumRate, Seconds)
                .Select(
                    (solve, i) =>
                        new Outcome(
                            Batch.Start + i,
                            solve.First != Wire.Verdict.Infeasible,
                            solve.Second,
                            solve.First switch
                            {
                                Wire.Verdict.SicValid => true,
                                Wire.Verdict.SicInvalid => false,
                                _ => null,
                            },
                            solve.Third
                        )
                ),
        ];
}
