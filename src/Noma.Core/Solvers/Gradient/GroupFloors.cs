using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// What the minimum rates cost under given beams, which carry their groups' powers. With c_k = (interference + noise) / own gain,
/// the order of rising c needs the least power and is always decodable. The minimum rates then take the share
/// f = Σ_k η_k c_k Π_{j after k}(1 + η_j) of a group's power, its floor, and the rest is worth most to its first user.
/// </summary>
internal sealed class GroupFloors(UnitChannels channels, int beams)
{
    // These make c huge but finite for a user who hears nothing, even where all beams are zero.
    private const double MinGain = 1e-100;
    private const double MinDisturbance = 1e-50;

    public UnitChannels Channels => channels;

    /// <summary>Each beam's users, in decoding order after <see cref="Measure"/>. Users without a minimum rate may be left out.</summary>
    public int[][] Groups { get; set; } = [];

    public double[] OwnGain { get; } = new double[channels.Users];

    /// <summary>c_k.</summary>
    public double[] Cost { get; } = new double[channels.Users];

    /// <summary>∂f/∂c_k.</summary>
    public double[] Weight { get; } = new double[channels.Users];

    /// <summary>f_m.</summary>
    public double[] Floor { get; } = new double[beams];

    /// <summary>x_m = (1 − f) / (c_first Π(1 + η)). A group's rates exceed their minimum by ln(1 + x) in all.</summary>
    public double[] Surplus { get; } = new double[beams];

    public double HighestFloor { get; private set; }

    public bool Feasible => HighestFloor < 1;

    /// <summary>Ranks beams: if feasible, by the sum rate above the minimum rates in nats; below all those, by the highest floor.</summary>
    public double Merit =>
        Feasible ? Surplus.Sum(PortableMath.LogOnePlus)
        : double.IsNaN(HighestFloor) ? double.NegativeInfinity
        : -HighestFloor;

    /// <summary>Takes the amplitudes (M × K) that the users receive and Σ‖v_m‖². The noise scales with the latter, so the budget always holds.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Measure(ComplexRows amplitudes, double beamPower)
    {
        (double[] eta, double[] noise, double[] cost) = (channels.MinSinr, channels.Noise, Cost);
        HighestFloor = 0;
        for (int m = 0; m < beams; m++)
        {
            int[] users = Groups[m];
            for (int n = 0; n < users.Length; n++)
            {
                int k = users[n],
                    place = n;
                double disturbance = noise[k] * beamPower + MinDisturbance;
                for (int other = 0; other < beams; other++)
                {
                    disturbance += other == m ? 0 : amplitudes.Power(other, k);
                }

                OwnGain[k] = amplitudes.Power(m, k) + MinGain;
                cost[k] = disturbance / OwnGain[k];
                for (; place > 0 && cost[users[place - 1]] > cost[k]; place--)
                {
                    users[place] = users[place - 1];
                }

                users[place] = k;
            }

            double floor = 0,
                growth = 1;
            for (int n = users.Length - 1; n >= 0; n--)
            {
                int k = users[n];
                Weight[k] = eta[k] * growth;
                floor += Weight[k] * cost[k];
                growth *= 1 + eta[k];
            }

            Floor[m] = floor;
            Surplus[m] = (1 - floor) / (growth * cost[users[0]]);
            HighestFloor = Math.Max(HighestFloor, floor);
        }
    }
}
