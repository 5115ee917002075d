using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>One RF chain for each antenna, zero forcing over all users, and powers for the objective.</summary>
internal sealed class DigitalScheme() : StatelessScheme("digital-zf", revision: 1, SystemKeys.Design)
{
    public override bool IsFullyDigital => true;

    public override bool Serves(Objective objective) => true;

    public override string? Refusal(Scenario scenario) =>
        scenario.Users > scenario.Network.Antennas
            ? "it needs at least as many antennas as users, "
                + $"and there are {scenario.Network.Antennas} antennas for {scenario.Users} users"
            : null;

    public override Proposal Propose(
        Problem estimate,
        Settings settings,
        RandomStream random,
        CancellationToken cancel
    ) => Proposal.Of(ZeroForce(estimate));

    /// <summary>Null if the minimum rates take more than the budget.</summary>
    public static Transmission? ZeroForce(Problem estimate)
    {
        // Where users are not independent, some interference stays, and the rates count it.
        Matrix<Complex> inverse = estimate.Channels.Conjugate().RightInverse().Inverse;
        double[] norm = [.. inverse.ColumnPowers().Select(Math.Sqrt)];
        Matrix<Complex> beams = inverse.MapIndexed((_, user, weight) => norm[user] > 0 ? weight / norm[user] : weight);
        double[] gains = estimate.Gains(beams).Diagonal().ToArray();
        if (WaterFilling.WithFloors(gains, estimate.MinSinr, estimate.TotalPower) is not { } power)
        {
            return null;
        }

        if (estimate.Objective != Objective.SumRate)
        {
            // These powers too take the users as free of interference. Where that misleads them, the first ones stay.
            Transmission tuned = Send(estimate, beams, ParallelChannels.BestPowers(estimate, gains, power));
            if (Evaluator.Evaluate(estimate, tuned).Feasible)
            {
                return tuned;
            }
        }

        return Send(estimate, beams, power);
    }

    private static Transmission Send(Problem problem, Matrix<Complex> beams, double[] power)
    {
        int[] everyone = [.. Enumerable.Range(0, problem.Users)];
        return new Transmission(Slot.Linear(problem.Users, everyone, analog: null, beams, power));
    }
}
