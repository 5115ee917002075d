using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Approximates unconstrained beams V by D·A. It minimises ‖target − D·A‖² alternately: over D by least squares, and
/// over the phases of one chain after another.
/// </summary>
internal sealed class Factorisation(AnalogNetwork network, ChannelSpan span)
{
    private const int Rounds = 14;

    /// <summary>
    /// The first rounds take V itself as the target, which finds the better phases. The others fit only what the users
    /// receive.
    /// </summary>
    private const int PlainRounds = 3;

    private readonly int _chains = network.RfChains;
    private readonly ComplexRows _target = new(network.RfChains, network.Antennas);

    /// <summary>Each chain's best row without the constant-modulus constraint, up to a scale.</summary>
    private readonly ComplexRows _relaxed = new(network.RfChains, network.Antennas);
    private readonly ComplexRows _error = new(network.RfChains, network.Antennas);
    private readonly ComplexRows _errorInSpan = new(network.RfChains, span.Dimension);
    private readonly ComplexRows _inverseFactor = new(network.RfChains, network.RfChains);
    private readonly ComplexRows _scratch = new(network.RfChains, network.RfChains);

    /// <summary>A, M × N.</summary>
    public ComplexRows Analog { get; } = new(network.RfChains, network.Antennas);

    /// <summary>D, M × M.</summary>
    public ComplexRows Weights { get; } = new(network.RfChains, network.RfChains);

    /// <summary>
    /// Fits A and D to V (M × N). Chain m starts from the phases of beam m or, if mixed, of a random mix of all beams.
    /// </summary>
    public void Fit(ComplexRows beams, bool mixed, RandomStream random, CancellationToken cancel = default)
    {
        StartPhases(beams, mixed, random);
        beams.CopyTo(_target);
        for (int round = 0; round < Rounds; round++)
        {
            cancel.ThrowIfCancellationRequested();
            FitWeights();
            FitPhases();
            if (round >= PlainRounds)
            {
                UpdateTarget(beams);
            }
        }

        FitWeights();
    }

    [MethodImpl(Jit.Kernel)]
    private void StartPhases(ComplexRows beams, bool mixed, RandomStream random)
    {
        ComplexRows unitBeams = beams.Copy();
        ComplexRows mix = _scratch;
        for (int m = 0; m < _chains; m++)
        {
            unitBeams.Normalise(m);
            for (int other = 0; other < _chains; other++)
            {
                Complex phasor = PortableMath.OfTurns(random.NextDouble());
                mix[m, other] = phasor.Times(mixed || m == other ? 1 : 0);
            }
        }

        Products.Multiply(mix, unitBeams, _relaxed);
        for (int chain = 0; chain < _chains; chain++)
        {
            // A little dither keeps A's rows independent where beams are parallel or zero.
            for (int n = 0; n < network.Antennas; n++)
            {
                Complex dither = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
                _relaxed[chain, n] += dither.Times(0.1 * network.Modulus);
            }

            ProjectToConstantModulus(chain);
        }
    }

    /// <summary>D = target·Aᴴ·G⁻¹, with G⁻¹ = WᴴW.</summary>
    private void FitWeights()
    {
        DigitalPrecoder.LoadedGram(Analog, _scratch);
        Elimination.InverseCholesky(_scratch, _inverseFactor);
        Products.TimesAdjoint(_target, Analog, Weights);
        Products.TimesAdjoint(Weights, _inverseFactor, _scratch);
        Products.Multiply(_scratch, _inverseFactor, Weights);
    }

    /// <summary>
    /// With the other chains held, the best a_i has the phases of [Dᴴ·target]_i − Σ_{j ≠ i} [DᴴD]_ij a_j.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void FitPhases()
    {
        ComplexRows coupling = _scratch;
        Products.AdjointTimes(Weights, _target, _relaxed);
        Products.AdjointTimes(Weights, Weights, coupling);
        for (int chain = 0; chain < _chains; chain++)
        {
            for (int other = 0; other < _chains; other++)
            {
                Complex factor = other == chain ? Complex.Zero : -coupling[chain, other];
                _relaxed.Add(chain, factor, Analog, other);
            }

            ProjectToConstantModulus(chain);
        }
    }

    /// <summary>
    /// target = D·A + the part of V − D·A in the channels' span. These are the beams nearest to D·A that every user
    /// receives exactly as they would V: an error outside the span only costs power.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void UpdateTarget(ComplexRows beams)
    {
        Products.Multiply(Weights, Analog, _target);
        Vector4d.AddScaled(beams.Data, -1, _target.Data, _error.Data);
        Products.TimesAdjoint(_error, span.Basis, _errorInSpan);
        Products.Multiply(_errorInSpan, span.Basis, _error);
        Vector4d.AddScaled(_target.Data, 1, _error.Data, _target.Data);
    }

    /// <summary>
    /// Gives a chain's wired entries the phases of its relaxed row. Where that is 0, the entry stays.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void ProjectToConstantModulus(int chain)
    {
        double modulus = network.Modulus;
        int first = network.FirstAntenna(chain);
        int end = first + network.AntennasPerChain;
        for (int n = first; n < end; n++)
        {
            double power = _relaxed.Power(chain, n);
            if (power > 0)
            {
                Analog[chain, n] = _relaxed[chain, n].Times(modulus / Math.Sqrt(power));
            }
        }
    }
}
