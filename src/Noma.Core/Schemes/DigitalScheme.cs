using Noma.Core.Configuration;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>One RF chain for each antenna, zero forcing over all users, and water-filling.</summary>
internal sealed class DigitalScheme() : StatelessScheme("digital-zf", revision: 1, SystemKeys.Design)
{
    public override bool IsFullyDigital => true;

    public override bool Serves(Objective objective) => true;

    public override string? Refusal(Scenario scenario) =>
        scenario.Users > scenario.Network.Antennas
            ? "it needs at least as many antennas as users, "
                + $"and there are {scenario.Network.Antennas} antennas for {scenario.Users} users"
            : null;

    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        // Where users are not independent, some interference stays, and the rates count it.
        Matrix<Complex> inverse = estimate.Channels.Conjugate().RightInverse().Inverse;
        double[] norm = [.. inverse.ColumnPowers().Select(Math.Sqrt)];
        Matrix<Complex> beams = inverse.MapIndexed((_, user, weight) => norm[user] > 0 ? weight / norm[user] : weight);
        double[] gains = estimate.Gains(beams).Diagonal().ToArray();
        if (WaterFilling.WithFloors(gains, estimate.MinSinr, estimate.TotalPower) is not { } power)
        {
            return Proposal.None;
        }

        int[] everyone = [.. Enumerable.Range(0, estimate.Users)];
        return Proposal.Of(new Transmission(Slot.Linear(estimate.Users, everyone, analog: null, beams, power)));
    }
}
