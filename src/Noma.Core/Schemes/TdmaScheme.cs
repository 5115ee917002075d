using MathNet.Numerics;
using Noma.Core.Beamforming;
using Noma.Core.Power;
using Noma.Core.Solvers;

namespace Noma.Core.Schemes;

/// <summary>M users at a time, in equal slots, each on a steering vector, with zero forcing and water-filling.</summary>
internal sealed class TdmaScheme() : Scheme("tdma-zf", revision: 1, SchemeInputs.HybridProblem)
{
    public override Solution Solve(Problem problem, SolverSettings settings, RandomStream random)
    {
        (int users, int chains) = (problem.Users, problem.RfChains);
        int slots = users / (int)Euclid.GreatestCommonDivisor(users, chains);
        SteeringCodebook codebook = new(problem.Network);
        Dictionary<(int User, int FirstAntenna), Complex[]> columns = [];
        double[] rate = new double[users];
        for (int slot = 0; slot < slots; slot++)
        {
            int[] served = [.. Enumerable.Range(slot * chains, chains).Select(turn => turn % users)];
            if (
                SlotRates(problem, served, Matrix<Complex>.Build.DenseOfColumnArrays(served.Select(Column)))
                is not { } slotRates
            )
            {
                return Solution.Infeasible;
            }

            for (int m = 0; m < chains; m++)
            {
                rate[served[m]] += slotRates[m] / slots;
            }
        }

        return Rates.Judge(problem, rate);

        Complex[] Column(int user, int chain)
        {
            (int, int) key = (user, problem.Network.FirstAntenna(chain));
            return columns.TryGetValue(key, out Complex[]? known)
                ? known
                : columns[key] = codebook.BestColumn(problem.Channels.Row(user), chain);
        }
    }

    private static double[]? SlotRates(Problem problem, int[] served, Matrix<Complex> analog)
    {
        Matrix<Complex> channels = problem.Channels.Rows(served);
        (Matrix<Complex> inverse, bool fullRank) = channels.Received(analog).RightInverse();
        if (!fullRank)
        {
            return served.All(user => problem.MinRate[user] == 0) ? new double[served.Length] : null;
        }

        Matrix<double> gains = channels.Gains(analog * ZeroForcing.WithUnitBeams(analog, inverse));
        double[] minSinr =
        [
            .. served.Select(user => Rates.SinrFor(problem.MinRate[user] * problem.Users / served.Length)),
        ];
        return WaterFilling.WithFloors(gains.Diagonal().ToArray(), minSinr, problem.TotalPower) is { } power
            ? Rates.OfOwnBeams(gains, power, problem.TotalPower)
            : null;
    }
}
