using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The small half of the hybrid beams V = D·A, which sees A only through E = A·Hᴴ and G = A·Aᴴ. Its unknowns are not D but the
/// amplitudes T = D·X that the groups' first users receive, with X their columns of E. D = T·X⁻¹ thus follows every change of A,
/// and the deep nulls on those users stay in place while the phases move.
/// </summary>
internal sealed class DigitalPrecoder(UnitChannels channels, Loss loss, int beams)
{
    /// <summary>Charges for a large D even where A's rows nearly cancel, so that rounding never decides a beam's norm.</summary>
    private const double GramLoading = 1e-9;

    private readonly int[] _heads = new int[beams];
    private readonly double[] _anyPivot = new double[beams];
    private readonly ComplexRows _offset = new(beams, beams),
        _pinned = new(beams, beams),
        _inverse = new(beams, beams);
    private readonly ComplexRows _weightedGram = new(beams, beams),
        _square = new(beams, beams),
        _basisGram = new(beams, beams);
    private readonly ComplexRows _amplitudes = new(beams, channels.Users),
        _basisHeard = new(beams, channels.Users);

    /// <summary>E, M × K.</summary>
    public ComplexRows EffectiveChannel { get; } = new(beams, channels.Users);

    /// <summary>G, M × M.</summary>
    public ComplexRows Gram { get; } = new(beams, beams);

    /// <summary>D, M × M, as last evaluated.</summary>
    public ComplexRows Weights { get; } = new(beams, beams);

    /// <summary>G for an analog precoder.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void LoadedGram(ComplexRows analog, ComplexRows gram)
    {
        for (int chain = 0; chain < analog.Rows; chain++)
        {
            gram[chain, chain] = 1 + GramLoading;
            for (int other = 0; other < chain; other++)
            {
                gram[chain, other] = analog.Dot(chain, analog, other);
                gram[other, chain] = Complex.Conjugate(gram[chain, other]);
            }
        }
    }

    /// <summary>Takes the groups' present first users as the heads, and gives the T that stands for <see cref="Weights"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Anchor(ComplexRows targets)
    {
        double[] minPivot = new double[beams];
        for (int m = 0; m < beams; m++)
        {
            _heads[m] = loss.Floors.Groups[m][0];
            minPivot[m] = Math.Clamp(channels.Noise[_heads[m]], 1e-12, 1e-2);
        }

        // A head who cannot be told from the earlier ones above the noise would make X singular, so a fixed column is added to theirs.
        Array.Clear(_offset.Data);
        for (
            int attempt = 1;
            attempt <= 2 * beams && Elimination.Invert(Pinned(), minPivot, _inverse) is var m and >= 0;
            attempt++
        )
        {
            for (int chain = 0; chain < beams; chain++)
            {
                _offset[chain, m] = PortableMath.OfTurns(Math.Sqrt(2) * attempt * (chain + 1) * (chain + 1));
            }
        }

        Products.Multiply(Weights, Pinned(), targets);
    }

    /// <summary>Corrects T by the amplitudes (M × K) that the heads should receive.</summary>
    public void Aim(ComplexRows wanted, ComplexRows targets)
    {
        Products.Multiply(Weights, _offset, targets);
        for (int m = 0; m < beams; m++)
        {
            for (int j = 0; j < beams; j++)
            {
                targets[m, j] += wanted[m, _heads[j]];
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate(ComplexRows targets)
    {
        bool singular = Elimination.Invert(Pinned(), _anyPivot, _inverse) >= 0;
        Products.Multiply(targets, _inverse, Weights);
        Products.Multiply(Weights, EffectiveChannel, _amplitudes);
        Products.Multiply(Weights, Gram, _weightedGram);
        return loss.Evaluate(_amplitudes, singular ? double.NaN : Vector4d.Dot(_weightedGram.Data, Weights.Data));
    }

    /// <summary>The gradients by T and by E. That by A also has the part λ·DᴴD·A from the beams' power.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate(ComplexRows byTargets, ComplexRows byHeard)
    {
        loss.Differentiate(_amplitudes);
        ComplexRows byAmplitudes = loss.AmplitudeGradient;
        Products.TimesAdjoint(byAmplitudes, EffectiveChannel, _square);
        Vector4d.AddScaled(_square.Data, loss.PowerPrice, _weightedGram.Data, _square.Data);
        Products.TimesAdjoint(_square, _inverse, byTargets);

        // dD = −D·dX·X⁻¹.
        for (int m = 0; m < beams; m++)
        {
            for (int j = 0; j < beams; j++)
            {
                byAmplitudes[m, _heads[j]] -= byTargets[m, j];
            }
        }

        Products.AdjointTimes(Weights, byAmplitudes, byHeard);
    }

    /// <summary>The Hessian by T, whose basis is the rows of X⁻¹·A.</summary>
    [MethodImpl(Jit.Kernel)]
    public void MeasureCurvature(BeamCurvature curvature)
    {
        Products.Multiply(_inverse, EffectiveChannel, _basisHeard);
        Products.Multiply(_inverse, Gram, _square);
        Products.TimesAdjoint(_square, _inverse, _basisGram);
        for (int m = 0; m < beams; m++)
        {
            curvature.Measure(m, _basisHeard, loss.Prices[m], _basisGram, loss.PowerPrice);
        }
    }

    public bool IsHead(int user) => Array.IndexOf(_heads, user) >= 0;

    /// <summary>The channel (1 × N) through which a change of A reaches a user once D has followed it, as of the curvature last measured.</summary>
    [MethodImpl(Jit.Kernel)]
    public void ChannelPastHeads(int user, ComplexRows channel)
    {
        channels.Directions.Row(user).CopyTo(channel.Data);
        for (int m = 0; m < beams; m++)
        {
            channel.Add(0, -Complex.Conjugate(_basisHeard[m, user]), channels.Directions, _heads[m]);
        }
    }

    /// <summary>X.</summary>
    [MethodImpl(Jit.Kernel)]
    private ComplexRows Pinned()
    {
        for (int chain = 0; chain < beams; chain++)
        {
            for (int m = 0; m < beams; m++)
            {
                _pinned[chain, m] = EffectiveChannel[chain, _heads[m]] + _offset[chain, m];
            }
        }

        return _pinned;
    }
}
