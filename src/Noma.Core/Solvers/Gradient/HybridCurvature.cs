using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>The Hessian estimate of <see cref="HybridBeams"/>: one block for each beam's row of T, and one for each chain's phases.</summary>
internal sealed class HybridCurvature(UnitChannels channels, AnalogNetwork network)
{
    /// <summary>The phases' blocks take time with the square of their users, so they keep only the most sensitive.</summary>
    private const int MaxUsers = 32;

    /// <summary>The blocks leave out how the chains act on each other, so their full steps would overshoot together.</summary>
    private const double Damping = 2;

    private readonly int _chains = network.RfChains;
    private readonly ComplexRows _channel = new(1, network.Antennas);
    private readonly double[] _sortKeys = new double[channels.Users];
    private readonly int[] _users = new int[channels.Users];

    public BeamCurvature Beams { get; } = new(network.RfChains, network.RfChains, channels.Users);

    public PhaseCurvature[] Phases { get; } =
    [
        .. Enumerable
            .Range(0, network.RfChains)
            .Select(chain => new PhaseCurvature(network, chain, Math.Min(MaxUsers, channels.Users - network.RfChains))),
    ];

    [MethodImpl(Jit.Kernel)]
    public void Measure(ComplexRows analog, DigitalPrecoder digital, Loss loss)
    {
        digital.MeasureCurvature(Beams);
        for (int chain = 0; chain < _chains; chain++)
        {
            double radiated = 0;
            for (int m = 0; m < _chains; m++)
            {
                radiated += digital.Weights.Power(m, chain);
            }

            Phases[chain].Reset(Damping * loss.PowerPrice * radiated);
        }

        if (Array.TrueForAll(Phases, phases => phases.IsFixed))
        {
            return;
        }

        // Heads feel no phase, since D follows. Any two beams show how sensitive the others are, because all foreign beams have one price.
        for (int k = 0; k < _users.Length; k++)
        {
            (_users[k], _sortKeys[k]) = (
                k,
                digital.IsHead(k) ? 0 : -Math.Abs(loss.Prices[0][k]) - Math.Abs(loss.Prices[^1][k])
            );
        }

        Array.Sort(_sortKeys, _users);
        for (int i = 0; i < Math.Min(MaxUsers, _users.Length) && _sortKeys[i] < 0; i++)
        {
            digital.ChannelPastHeads(_users[i], _channel);
            for (int chain = 0; chain < _chains; chain++)
            {
                double price = 0;
                for (int m = 0; m < _chains; m++)
                {
                    price += Math.Abs(loss.Prices[m][_users[i]]) * digital.Weights.Power(m, chain);
                }

                Phases[chain].Add(analog, _channel, price);
            }
        }
    }
}
