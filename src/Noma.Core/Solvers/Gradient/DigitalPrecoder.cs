using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The digital half of the hybrid beams V = D·A (beams and chains are rows). It depends on A only through E = A·Hᴴ and
/// G = A·Aᴴ. Its unknowns are not D but the target amplitudes T = D·X at the heads, the groups' first users, where X is
/// their columns of E. D = T·X⁻¹ thus follows every change of A, and the deep nulls on the heads stay in place while
/// the phases move.
/// </summary>
internal sealed class DigitalPrecoder(UnitChannels channels, Loss loss, int beams)
{
    /// <summary>
    /// Added to G's diagonal. A large D then costs power even where A's rows nearly cancel, so rounding never decides a
    /// beam's norm.
    /// </summary>
    private const double DiagonalLoading = 1e-9;

    private readonly int[] _heads = new int[beams];
    private readonly double[] _zeroMinPivots = new double[beams];

    /// <summary>Added to X to keep it invertible; see <see cref="ChooseHeads"/>. Mostly 0.</summary>
    private readonly ComplexRows _offset = new(beams, beams);

    /// <summary>X.</summary>
    private readonly ComplexRows _headChannel = new(beams, beams);

    /// <summary>X⁻¹.</summary>
    private readonly ComplexRows _inverse = new(beams, beams);

    /// <summary>D·G.</summary>
    private readonly ComplexRows _weightedGram = new(beams, beams);

    /// <summary>D·E: the amplitude that each user receives from each beam.</summary>
    private readonly ComplexRows _amplitudes = new(beams, channels.Users);

    // T's basis is the zero-forcing beams X⁻¹·A. These are their effective channel and their Gram matrix.
    private readonly ComplexRows _basisChannel = new(beams, channels.Users);
    private readonly ComplexRows _basisGram = new(beams, beams);
    private readonly ComplexRows _scratch = new(beams, beams);
    private readonly ComplexRows _powerScratch = new(beams, beams);

    /// <summary>E, M × K.</summary>
    public ComplexRows EffectiveChannel { get; } = new(beams, channels.Users);

    /// <summary>G, M × M.</summary>
    public ComplexRows Gram { get; } = new(beams, beams);

    /// <summary>D, M × M, as last evaluated.</summary>
    public ComplexRows Weights { get; } = new(beams, beams);

    /// <summary>G with diagonal loading, for an analog precoder whose rows have norm 1.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void LoadedGram(ComplexRows analog, ComplexRows gram)
    {
        for (int chain = 0; chain < analog.Rows; chain++)
        {
            gram[chain, chain] = 1 + DiagonalLoading;
            for (int other = 0; other < chain; other++)
            {
                gram[chain, other] = analog.Dot(chain, analog, other);
                gram[other, chain] = Complex.Conjugate(gram[chain, other]);
            }
        }
    }

    /// <summary>
    /// Takes the groups' present first users as the heads, and sets T = D·X for the present <see cref="Weights"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void ChooseHeads(ComplexRows targets)
    {
        double[] minPivot = new double[beams];
        for (int m = 0; m < beams; m++)
        {
            _heads[m] = loss.Groups[m][0];
            minPivot[m] = Math.Clamp(channels.Noise[_heads[m]], 1e-12, 1e-2);
        }

        // X is nearly singular if a head's column differs from a mix of the earlier ones by less than the noise.
        // Such a column gets a chirp added. Its rate is irrational, so that no two attempts give the same one.
        Array.Clear(_offset.Data);
        for (int attempt = 1; attempt <= 2 * beams; attempt++)
        {
            int dependent = Elimination.Invert(FormHeadChannel(), minPivot, _inverse);
            if (dependent < 0)
            {
                break;
            }

            for (int chain = 0; chain < beams; chain++)
            {
                double turns = Math.Sqrt(2) * attempt * (chain + 1) * (chain + 1);
                _offset[chain, dependent] = PortableMath.OfTurns(turns);
            }
        }

        Products.Multiply(Weights, FormHeadChannel(), targets);
    }

    /// <summary>Sets T so that the heads receive their columns of the given amplitudes (M × K).</summary>
    public void SetTargets(ComplexRows amplitudes, ComplexRows targets)
    {
        Products.Multiply(Weights, _offset, targets);
        for (int m = 0; m < beams; m++)
        {
            for (int j = 0; j < beams; j++)
            {
                targets[m, j] += amplitudes[m, _heads[j]];
            }
        }
    }

    /// <summary>Sets D = T·X⁻¹ and returns the loss, which is infinite if X is singular.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Evaluate(ComplexRows targets)
    {
        bool singular = Elimination.Invert(FormHeadChannel(), _zeroMinPivots, _inverse) >= 0;
        Products.Multiply(targets, _inverse, Weights);
        Products.Multiply(Weights, EffectiveChannel, _amplitudes);

        // Σ‖v_m‖² = trace(D·G·Dᴴ).
        Products.Multiply(Weights, Gram, _weightedGram);
        double beamPower = singular ? double.NaN : Vector4d.Dot(_weightedGram.Data, Weights.Data);
        loss.MeasureBeams(Weights, _weightedGram);
        return loss.Evaluate(_amplitudes, beamPower);
    }

    /// <summary>∇T and ∇E. The caller adds λ·Dᴴ·diag(w)·D·A to ∇A, for the beams' power.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate(ComplexRows targetGradient, ComplexRows effectiveGradient)
    {
        loss.Differentiate(_amplitudes);
        ComplexRows amplitudeGradient = loss.AmplitudeGradient;

        // ∇D = ∇amplitudes·Eᴴ + λ·diag(w)·D·G, and ∇T = ∇D·X⁻ᴴ.
        ComplexRows weightGradient = _scratch;
        Products.TimesAdjoint(amplitudeGradient, EffectiveChannel, weightGradient);
        ComplexRows powerGradient = loss.TimesPowerWeights(_weightedGram, _powerScratch);
        Vector4d.AddScaled(weightGradient.Data, loss.PowerPrice, powerGradient.Data, weightGradient.Data);
        Products.TimesAdjoint(weightGradient, _inverse, targetGradient);

        // ∇E = Dᴴ·∇amplitudes. The heads' columns also act through dD = −D·dX·X⁻¹, which adds −Dᴴ·∇T to them.
        for (int m = 0; m < beams; m++)
        {
            for (int j = 0; j < beams; j++)
            {
                amplitudeGradient[m, _heads[j]] -= targetGradient[m, j];
            }
        }

        Products.AdjointTimes(Weights, amplitudeGradient, effectiveGradient);
    }

    /// <summary>Estimates the Hessian with respect to T.</summary>
    [MethodImpl(Jit.Kernel)]
    public void MeasureCurvature(BeamCurvature curvature)
    {
        // X⁻¹·E and X⁻¹·G·X⁻ᴴ.
        Products.Multiply(_inverse, EffectiveChannel, _basisChannel);
        Products.Multiply(_inverse, Gram, _scratch);
        Products.TimesAdjoint(_scratch, _inverse, _basisGram);
        for (int m = 0; m < beams; m++)
        {
            curvature.Measure(m, _basisChannel, loss.Prices[m], _basisGram, loss.PowerCurvature(m));
        }
    }

    public bool IsHead(int user) => Array.IndexOf(_heads, user) >= 0;

    /// <summary>
    /// h_k − Σ_m conj([X⁻¹·E]_mk)·h_head(m), 1 × N: the channel through which a change of A reaches user k while T is
    /// held. It is as of the last <see cref="MeasureCurvature"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void ResidualChannel(int user, ComplexRows channel)
    {
        channels.Directions.Row(user).CopyTo(channel.Data);
        for (int m = 0; m < beams; m++)
        {
            channel.Add(0, -Complex.Conjugate(_basisChannel[m, user]), channels.Directions, _heads[m]);
        }
    }

    /// <summary>X, formed anew each time because inversion overwrites it.</summary>
    [MethodImpl(Jit.Kernel)]
    private ComplexRows FormHeadChannel()
    {
        for (int chain = 0; chain < beams; chain++)
        {
            for (int m = 0; m < beams; m++)
            {
                _headChannel[chain, m] = EffectiveChannel[chain, _heads[m]] + _offset[chain, m];
            }
        }

        return _headChannel;
    }
}
