using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The block-diagonal Hessian estimate of <see cref="HybridBeams"/>: one block for each row of T, and one for each
/// chain's phases.
/// </summary>
internal sealed class HybridCurvature
{
    /// <summary>
    /// The blocks leave out how the chains act on each other, so their full steps would overshoot together.
    /// </summary>
    private const double Damping = 2;

    private readonly int _chains;
    private readonly int _maxUsers;
    private readonly ComplexRows _residualChannel;

    // Sorted together, so that the most sensitive users come first.
    private readonly double[] _negativeSensitivity;
    private readonly int[] _users;

    public HybridCurvature(UnitChannels channels, AnalogNetwork network, SensitiveUsers counted)
    {
        _maxUsers = Math.Min(counted.Max, channels.Users - network.RfChains);
        _chains = network.RfChains;
        _residualChannel = new ComplexRows(1, network.Antennas);
        _negativeSensitivity = new double[channels.Users];
        _users = new int[channels.Users];
        Beams = new BeamCurvature(_chains, _chains, channels.Users);
        Phases = new PhaseCurvature[_chains];
        for (int chain = 0; chain < _chains; chain++)
        {
            Phases[chain] = new PhaseCurvature(network, chain, _maxUsers, counted.MinSensitivity);
        }
    }

    public BeamCurvature Beams { get; }

    public PhaseCurvature[] Phases { get; }

    [MethodImpl(Jit.Kernel)]
    public void Measure(ComplexRows analog, DigitalPrecoder digital, Loss loss)
    {
        digital.MeasureCurvature(Beams);
        for (int chain = 0; chain < _chains; chain++)
        {
            double chainPower = 0;
            for (int m = 0; m < _chains; m++)
            {
                chainPower += Math.Abs(loss.PowerWeights[m]) * digital.Weights.Power(m, chain);
            }

            Phases[chain].Reset(Damping * loss.PowerPrice * chainPower);
        }

        if (Array.TrueForAll(Phases, phases => phases.IsFixed))
        {
            return;
        }

        SortUsers(digital, loss);
        for (int i = 0; i < _maxUsers && _negativeSensitivity[i] < 0; i++)
        {
            int k = _users[i];
            digital.ResidualChannel(k, _residualChannel);
            for (int chain = 0; chain < _chains; chain++)
            {
                // A chain's signal is in beam m with the weight D[m, chain].
                double price = 0;
                for (int m = 0; m < _chains; m++)
                {
                    price += Math.Abs(loss.Prices[m][k]) * digital.Weights.Power(m, chain);
                }

                if (Phases[chain].Matters(price))
                {
                    Phases[chain].AddUser(analog, _residualChannel, price);
                }
            }
        }
    }

    /// <summary>
    /// A head's amplitudes are T, which does not depend on the phases, so heads have sensitivity 0. Any other user has
    /// the same price on every beam but their own, so the prices on two beams are enough to rank them.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void SortUsers(DigitalPrecoder digital, Loss loss)
    {
        for (int k = 0; k < _users.Length; k++)
        {
            double sensitivity = Math.Abs(loss.Prices[0][k]) + Math.Abs(loss.Prices[^1][k]);
            _users[k] = k;
            _negativeSensitivity[k] = digital.IsHead(k) ? 0 : -sensitivity;
        }

        Array.Sort(_negativeSensitivity, _users);
    }
}
