using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Approximates free beams V by D·A, in turns the least-squares D and the best phases of one chain after another.</summary>
internal sealed class Factorisation(AnalogNetwork network, ChannelSpan span)
{
    private const int Rounds = 14;

    /// <summary>The first rounds fit V itself, which finds the better phases; the others make what the users hear exact.</summary>
    private const int PlainRounds = 3;

    private readonly int _chains = network.RfChains;
    private readonly ComplexRows _pull = new(network.RfChains, network.Antennas),
        _target = new(network.RfChains, network.Antennas);
    private readonly ComplexRows _error = new(network.RfChains, span.Dimension);
    private readonly ComplexRows _square = new(network.RfChains, network.RfChains),
        _whitener = new(network.RfChains, network.RfChains);

    /// <summary>A, M × N.</summary>
    public ComplexRows Analog { get; } = new(network.RfChains, network.Antennas);

    /// <summary>D, M × M.</summary>
    public ComplexRows Weights { get; } = new(network.RfChains, network.RfChains);

    /// <summary>Chain m starts from the phases of beam m, or of a random mix of all beams.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Fit(ComplexRows beams, bool mixed, RandomStream random, CancellationToken cancel = default)
    {
        ComplexRows unit = beams.Copy();
        for (int m = 0; m < _chains; m++)
        {
            unit.Normalise(m);
            for (int other = 0; other < _chains; other++)
            {
                _square[m, other] = PortableMath.OfTurns(random.NextDouble()).Times(mixed || m == other ? 1 : 0);
            }
        }

        Products.Multiply(_square, unit, _pull);
        for (int chain = 0; chain < _chains; chain++)
        {
            // A little noise keeps A's rows independent where beams are parallel or zero.
            for (int n = 0; n < network.Antennas; n++)
            {
                _pull[chain, n] += new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5).Times(
                    0.1 * network.Modulus
                );
            }

            TakePhases(chain);
        }

        beams.CopyTo(_target);
        for (int round = 0; round < Rounds; round++)
        {
            cancel.ThrowIfCancellationRequested();
            FitWeights(_target);
            Products.AdjointTimes(Weights, _target, _pull);
            Products.AdjointTimes(Weights, Weights, _square);
            for (int chain = 0; chain < _chains; chain++)
            {
                for (int other = 0; other < _chains; other++)
                {
                    _pull.Add(chain, other == chain ? Complex.Zero : -_square[chain, other], Analog, other);
                }

                TakePhases(chain);
            }

            if (round >= PlainRounds)
            {
                Retarget(beams);
            }
        }

        FitWeights(_target);
    }

    /// <summary>The beams nearest to D·A that every user hears exactly as they would V: an error outside the channels' span only costs power.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Retarget(ComplexRows beams)
    {
        Products.Multiply(Weights, Analog, _target);
        Vector4d.AddScaled(beams.Data, -1, _target.Data, _pull.Data);
        Products.TimesAdjoint(_pull, span.Basis, _error);
        Products.Multiply(_error, span.Basis, _pull);
        Vector4d.AddScaled(_target.Data, 1, _pull.Data, _target.Data);
    }

    /// <summary>D = V·Aᴴ·G⁻¹.</summary>
    private void FitWeights(ComplexRows beams)
    {
        DigitalPrecoder.LoadedGram(Analog, _square);
        Elimination.Whiten(_square, _whitener);
        Products.TimesAdjoint(beams, Analog, Weights);
        Products.TimesAdjoint(Weights, _whitener, _square);
        Products.Multiply(_square, _whitener, Weights);
    }

    [MethodImpl(Jit.Kernel)]
    private void TakePhases(int chain)
    {
        double modulus = network.Modulus;
        for (int n = network.FirstAntenna(chain), end = n + network.AntennasPerChain; n < end; n++)
        {
            if (_pull.Power(chain, n) is var power and > 0)
            {
                Analog[chain, n] = _pull[chain, n].Times(modulus / Math.Sqrt(power));
            }
        }
    }
}
