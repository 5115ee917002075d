using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Power;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The costs c_k, SIC order and floors f_m of <see cref="IntraGroupPower"/>, for beams v_m that carry their groups'
/// powers. Each group's power thus counts as 1, and its floor is the share of it that the minimum rates take. The SIC
/// order is by rising c, which needs the least power and is always decodable.
/// </summary>
internal sealed class GroupFloors(UnitChannels channels, int beams)
{
    // These make c huge but finite for a user who receives nothing, even where all beams are zero.
    private const double MinGain = 1e-100;
    private const double MinNoise = 1e-50;

    /// <summary>|h_kᴴv_m|² for the user's own beam.</summary>
    public double[] OwnGain { get; } = new double[channels.Users];

    /// <summary>c_k.</summary>
    public double[] Cost { get; } = new double[channels.Users];

    /// <summary>∂f/∂c_k.</summary>
    public double[] Weight { get; } = new double[channels.Users];

    /// <summary>f_m.</summary>
    public double[] Floor { get; } = new double[beams];

    /// <summary>x_m = (1 − f_m) / ℓ_m. A group's rates exceed their minimum by ln(1 + x_m) nats in all.</summary>
    public double[] Surplus { get; } = new double[beams];

    /// <summary>Sorts each group into SIC order, and returns the highest floor.</summary>
    /// <param name="groups">Each beam's users.</param>
    /// <param name="amplitudes">M × K: h_kᴴv_m.</param>
    /// <param name="beamPower">
    /// Σ‖v_m‖². The noise is scaled by it, which is the same as scaling the beams to the budget.
    /// </param>
    [MethodImpl(Jit.Kernel)]
    public double Measure(int[][] groups, ComplexRows amplitudes, double beamPower)
    {
        double[] noise = channels.Noise;
        double[] cost = Cost;
        double maxFloor = 0;
        for (int m = 0; m < beams; m++)
        {
            int[] users = groups[m];
            for (int n = 0; n < users.Length; n++)
            {
                int k = users[n];
                double interferencePlusNoise = noise[k] * beamPower + MinNoise;
                for (int other = 0; other < beams; other++)
                {
                    interferencePlusNoise += other == m ? 0 : amplitudes.Power(other, k);
                }

                OwnGain[k] = amplitudes.Power(m, k) + MinGain;
                cost[k] = interferencePlusNoise / OwnGain[k];
                InsertByCost(users, n, cost);
            }

            double floor = IntraGroupPower.FloorWithWeights(
                users,
                channels.MinSinr,
                cost,
                Weight,
                out double etaProduct
            );
            double level = etaProduct * cost[users[0]];
            Floor[m] = floor;
            Surplus[m] = (1 - floor) / level;
            maxFloor = Math.Max(maxFloor, floor);
        }

        return maxFloor;
    }

    /// <summary>
    /// One step of an insertion sort, which is quick because the order seldom changes between evaluations.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void InsertByCost(int[] users, int place, double[] cost)
    {
        int k = users[place];
        while (place > 0 && cost[users[place - 1]] > cost[k])
        {
            users[place] = users[place - 1];
            place--;
        }

        users[place] = k;
    }
}
