using MathNet.Numerics;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Power;
using Noma.Core.Solvers.Codebook;

namespace Noma.Core.Schemes;

/// <summary>M users at a time, in equal slots, on steering vectors, with zero forcing and water-filling.</summary>
internal sealed class TdmaScheme() : StatelessScheme("tdma-zf", revision: 1, SystemKeys.Hybrid)
{
    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        int users = estimate.Users;
        int chains = estimate.RfChains;
        int slotCount = users / (int)Euclid.GreatestCommonDivisor(users, chains);
        AnalogNetwork network = estimate.Network;
        SteeringCodebook codebook = SteeringCodebook.For(network, estimate.AntennaArray);
        Dictionary<(int User, int FirstAntenna), Complex[]> known = [];
        List<Slot> slots = [];
        for (int turn = 0; turn < slotCount; turn++)
        {
            int[] served = [.. Enumerable.Range(turn * chains, chains).Select(index => index % users)];
            Complex[][] weights = [.. served.Select(SteeringVector)];
            if (ZeroForcingSlot(estimate, served, network.Precoder(weights)) is not { } slot)
            {
                return Proposal.None;
            }

            slots.Add(
                slot with
                {
                    Share = 1.0 / slotCount,
                    Analog = null,
                    FormAnalog = () => network.Precoder(weights),
                }
            );
        }

        return Proposal.Of(new Transmission(slots));

        // A user comes round in several slots, and the search of the codebook is the costly part.
        Complex[] SteeringVector(int user, int chain)
        {
            cancel.ThrowIfCancellationRequested();
            int first = network.FirstAntenna(chain);
            if (!known.TryGetValue((user, first), out Complex[]? weights))
            {
                Complex[] wired = estimate.Channels.Row(user, first, network.AntennasPerChain).AsArray();
                weights = codebook.BestWeights(wired, chain);
                known[(user, first)] = weights;
            }

            return weights;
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
        double[] gains = channels.Gains(analog.Times(digital)).Diagonal().ToArray();
        double[]? power = WaterFilling.WithFloors(gains, minSinr, problem.TotalPower);
        return power is null ? null : Slot.Linear(problem.Users, served, analog, digital, power);
    }
}
