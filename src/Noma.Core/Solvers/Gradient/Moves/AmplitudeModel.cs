using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// What it costs all others to change what one user receives. Without user k, beam m would give them the free amplitude
/// a_mk. Giving them x instead raises the rest of the loss by κ_mk·|x − a_mk|² / 2, once the beam has adapted. Both
/// follow from the gradient and the <see cref="BeamCurvature"/>, with user k's own terms taken out.
/// </summary>
internal sealed class AmplitudeModel(UnconstrainedBeams beams)
{
    /// <summary>The amplitudes need only be near their best, where the loss is flat.</summary>
    private const int Iterations = 4;

    private readonly int _beams = beams.Count;
    private readonly ComplexRows _free = new(beams.Count, beams.Channels.Users);
    private readonly ComplexRows _newtonStep = new(beams.Count, beams.Span.Dimension);
    private readonly ComplexRows _newtonChange = new(beams.Count, beams.Channels.Users);
    private readonly ComplexRows _whitened = new(beams.Span.Dimension, beams.Channels.Users);
    private readonly double[] _reach = new double[Vector4d.Padded(beams.Channels.Users)];

    /// <summary>κ, K × M.</summary>
    private readonly double[][] _stiffness = [.. beams.Channels.Noise.Select(_ => new double[beams.Count])];

    /// <summary>What the others now pay for each user: Σ_m κ·|amplitude − a|² / 2.</summary>
    private readonly double[] _burden = new double[beams.Channels.Users];

    /// <summary>Σ‖v_m‖², as last fitted.</summary>
    public double BeamPower { get; private set; }

    /// <summary>Fits the model to beams whose gradient and curvature are up to date.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Fit()
    {
        BeamPower = Vector4d.Dot(beams.Position, beams.Position);
        beams.Gradient.CopyTo(_newtonStep.Data, 0);
        beams.Precondition(_newtonStep.Data);
        Products.Multiply(_newtonStep, beams.Span.EffectiveChannel, _newtonChange);
        Array.Clear(_burden);
        for (int m = 0; m < _beams; m++)
        {
            beams.Curvature.Reach(m, beams.Span.EffectiveChannel, _whitened, _reach);
            for (int k = 0; k < _burden.Length; k++)
            {
                // κ = 1 / (hᴴB⁻¹h) − own price, and no amplitude is cheaper than the power that it takes.
                double stiffness = Math.Max(1 / _reach[k] - beams.Curvature.Price(m, k), beams.Loss.PowerCurvature(m));
                Complex othersSlope = _newtonChange[m, k].Times(1 / _reach[k]) - beams.Loss.AmplitudeGradient[m, k];
                Complex shift = othersSlope.Times(1 / stiffness);
                _stiffness[k][m] = stiffness;
                _free[m, k] = beams.Amplitudes[m, k] - shift;
                _burden[k] += stiffness * shift.Power() / 2;
            }
        }
    }

    /// <summary>c_k, if this is the user's beam.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Cost(int user, int beam)
    {
        double disturbance = beams.Channels.Noise[user] * BeamPower;
        for (int m = 0; m < _beams; m++)
        {
            disturbance += m == beam ? 0 : beams.Amplitudes.Power(m, user);
        }

        return disturbance / beams.Amplitudes.Power(beam, user);
    }

    /// <summary>A user whom no beam serves, and none avoids.</summary>
    public Placement Unserved(int user) => new(user, CanonicalGrouping.Unserved, 0, 0, 0, -_burden[user]);

    /// <summary>The best amplitudes for a user whose own term of the loss is weight · c.</summary>
    [MethodImpl(Jit.Kernel)]
    public Placement AsMember(int user, int beam, double weight)
    {
        double stiffness = _stiffness[user][beam];
        double free = Math.Sqrt(_free.Power(beam, user));
        double disturbance = Disturbance(user, beam, price: 0);
        double own = free + Math.Sqrt(Math.Sqrt(2 * weight * disturbance / stiffness));
        for (int i = 0; i < Iterations; i++)
        {
            // A Newton step for x³·(x − |a|) = 2·weight·disturbance / κ.
            disturbance = Disturbance(user, beam, price: 2 * weight / (own * own));
            double excess = own * own * own * (own - free) - 2 * weight * disturbance / stiffness;
            own -= excess / (own * own * (4 * own - 3 * free));
        }

        return Place(user, beam, own, price: 2 * weight / (own * own));
    }

    /// <summary>The same for the term weight · ln c, of a user who takes their group's remaining power.</summary>
    [MethodImpl(Jit.Kernel)]
    public Placement AsHead(int user, int beam, double weight)
    {
        // x·(x − |a|) = 2·weight / κ.
        double free = Math.Sqrt(_free.Power(beam, user));
        double own = (free + Math.Sqrt(free * free + 8 * weight / _stiffness[user][beam])) / 2;
        double price = 2 * weight / (beams.Channels.Noise[user] * BeamPower);
        return Place(user, beam, own, price: 2 * weight / Disturbance(user, beam, price));
    }

    /// <summary>What the placed user is to receive from beam m. Every amplitude keeps the free one's phase.</summary>
    [MethodImpl(Jit.Inline)]
    public Complex Amplitude(in Placement placement, int m)
    {
        Complex free = _free[m, placement.User];
        if (m != placement.Beam)
        {
            double stiffness = _stiffness[placement.User][m];
            return free.Times(stiffness / (stiffness + placement.Price));
        }

        return free.Power() > 0 ? free.Times(placement.Own / Math.Sqrt(free.Power())) : placement.Own;
    }

    /// <summary>Noise and interference, where each other beam weighs this price against its stiffness.</summary>
    [MethodImpl(Jit.Kernel)]
    private double Disturbance(int user, int beam, double price)
    {
        double[] stiffness = _stiffness[user];
        double sum = beams.Channels.Noise[user] * BeamPower;
        for (int m = 0; m < stiffness.Length; m++)
        {
            double kept = stiffness[m] / (stiffness[m] + price);
            sum += m == beam ? 0 : kept * kept * _free.Power(m, user);
        }

        return sum;
    }

    [MethodImpl(Jit.Kernel)]
    private Placement Place(int user, int beam, double own, double price)
    {
        Placement placement = new(user, beam, own, price, Disturbance(user, beam, price) / (own * own), 0);
        double burden = 0;
        for (int m = 0; m < _beams; m++)
        {
            burden += _stiffness[user][m] * (Amplitude(placement, m) - _free[m, user]).Power() / 2;
        }

        return placement with
        {
            AddedBurden = burden - _burden[user],
        };
    }
}
