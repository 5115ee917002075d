using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Solvers.Scheduling;

namespace Noma.Core.Schemes;

/// <summary>At most M users at a time, without SIC. Sets, time shares, beams and powers are all optimised.</summary>
internal sealed class SdmaScheme() : StatelessScheme("sdma", revision: 1, SystemKeys.Hybrid)
{
    public override bool Serves(Objective objective) => true;

    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        Demands demands = new(estimate);
        if (demands.Reachable.Length == 0)
        {
            return RoundRobin();
        }

        ScheduleSearch search = new(demands, random);
        Schedule schedule = search.Run(cancel);

        // The search is local, so only this comparison proves that it is never behind tdma-zf.
        if (!demands.IsUncertain && RoundRobin() is { Transmission: { } turns } proposal)
        {
            double merit = Merit.Of(estimate, Evaluator.Evaluate(estimate, turns));
            if (merit >= 0 && merit * Demands.NatsPerBit > schedule.Score)
            {
                return proposal;
            }
        }

        return Proposal.Of(search.ToTransmission(schedule));

        Proposal RoundRobin() => new TdmaScheme().Propose(estimate, settings, random, cancel);
    }
}
