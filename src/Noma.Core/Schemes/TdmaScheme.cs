using MathNet.Numerics;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Power;
using Noma.Core.Solvers;

namespace Noma.Core.Schemes;

/// <summary>M users at a time, in equal slots, on steering vectors, with zero forcing and water-filling.</summary>
internal sealed class TdmaScheme() : StatelessScheme("tdma-zf", revision: 1, SystemKeys.Hybrid)
{
    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        int users = estimate.Users;
        int chains = estimate.RfChains;
        int slotCount = users / (int)Euclid.GreatestCommonDivisor(users, chains);
        SteeringCodebook codebook = new(estimate.Network, estimate.AntennaArray);
        Dictionary<(int User, int FirstAntenna), Complex[]> columns = [];
        List<Slot> slots = [];
        for (int turn = 0; turn < slotCount; turn++)
        {
            cancel.ThrowIfCancellationRequested();
            int[] served = [.. Enumerable.Range(turn * chains, chains).Select(index => index % users)];
            Matrix<Complex> analog = Matrix<Complex>.Build.DenseOfColumnArrays(served.Select(SteeringVector));
            if (ZeroForcingSlot(estimate, served, analog) is not { } slot)
            {
                return Proposal.None;
            }

            slots.Add(slot with { Share = 1.0 / slotCount });
        }

        return Proposal.Of(new Transmission(slots));

        // A user comes round in several slots, and the search of the codebook is the costly part.
        Complex[] SteeringVector(int user, int chain)
        {
            (int, int) key = (user, estimate.Network.FirstAntenna(chain));
            if (!columns.TryGetValue(key, out Complex[]? column))
            {
                column = codebook.BestColumn(estimate.Channels.Row(user), chain);
                columns[key] = column;
            }

            return column;
        }
    }

    /// <summary>Null if the served users cannot all get their minimum rates in it.</summary>
    private static Slot? ZeroForcingSlot(Problem problem, int[] served, Matrix<Complex> analog)
    {
        Matrix<Complex> channels = problem.Channels.Rows(served);
        (Matrix<Complex> inverse, bool fullRank) = channels.Received(analog).RightInverse();
        Matrix<Complex> digital = ZeroForcing.WithUnitBeams(analog, inverse);
        if (!fullRank)
        {
            // A singular slot carries nothing.
            bool needsNothing = served.All(user => problem.MinRate[user] == 0);
            return needsNothing ? Slot.Linear(problem.Users, served, analog, digital, new double[served.Length]) : null;
        }

        // A user is served for M/K of the time, and so needs the rate r·K/M then.
        double[] minSinr =
        [
            .. served.Select(user => Rates.SinrFor(problem.MinRate[user] * problem.Users / served.Length)),
        ];
        double[] gains = channels.Gains(analog * digital).Diagonal().ToArray();
        double[]? power = WaterFilling.WithFloors(gains, minSinr, problem.TotalPower);
        return power is null ? null : Slot.Linear(problem.Users, served, analog, digital, power);
    }
}
