using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// M RF chains span only M beams v_m, which M + 1 streams must share. Private stream m is b_m·v_m, and the common
/// stream, the last, is Σ_m a_m·v_m. The real b and the complex a are the first of a loss's own unknowns.
/// </summary>
internal sealed class StreamMix(int beams, int users, OwnUnknowns own)
{
    /// <summary>The products of v_m and v_j.</summary>
    private readonly ComplexRows _gram = new(beams, beams);

    /// <summary>(M + 1) × K: ∇ of the streams' amplitudes.</summary>
    private readonly ComplexRows _gradient = new(beams + 1, users);

    /// <summary>(M + 1) × K: the amplitude that each user receives from each stream.</summary>
    public ComplexRows Amplitudes { get; } = new(beams + 1, users);

    /// <summary>Each stream's power.</summary>
    public double[] Power { get; } = new double[beams + 1];

    /// <summary>(M + 1) × K: 2 ∂L by the power that each user receives from each stream.</summary>
    public double[][] Prices { get; } =
    [.. Enumerable.Range(0, beams + 1).Select(_ => new double[Vector4d.Padded(users)])];

    /// <summary>2 ∂L by each stream's power.</summary>
    public double[] PowerPrices { get; } = new double[beams + 1];

    /// <summary>The W for which the streams' powers add W·V to ∇V.</summary>
    public ComplexRows PowerCoupling { get; } = new(beams, beams);

    public static int UnknownsFor(int beams) => 3 * beams;

    /// <summary>b_m.</summary>
    [MethodImpl(Jit.Inline)]
    public double Private(int m) => own.Values[3 * m];

    /// <summary>a_m.</summary>
    [MethodImpl(Jit.Inline)]
    public Complex Common(int m) => new(own.Values[3 * m + 1], own.Values[3 * m + 2]);

    public void Set(int m, double ofPrivate, Complex ofCommon)
    {
        own.Values[3 * m] = ofPrivate;
        own.Values[3 * m + 1] = ofCommon.Real;
        own.Values[3 * m + 2] = ofCommon.Imaginary;
    }

    /// <summary>Multiplies the common stream's amplitude.</summary>
    public void ScaleCommon(double factor)
    {
        for (int m = 0; m < beams; m++)
        {
            Set(m, Private(m), Common(m) * factor);
        }
    }

    /// <summary>The streams' rows, (M + 1) × any, for those of the beams.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Mix(ComplexRows ofBeams, ComplexRows ofStreams)
    {
        ofBeams.CopyTo(ofStreams);
        ofStreams.Row(beams).Clear();
        for (int m = 0; m < beams; m++)
        {
            ofStreams.Scale(m, Private(m));
            ofStreams.Add(beams, Common(m), ofBeams, m);
        }
    }

    /// <summary>Sets the streams' powers. See <see cref="Loss.MeasureBeams"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void MeasurePowers(ComplexRows weights, ComplexRows weightsTimesGram)
    {
        Products.TimesAdjoint(weights, weightsTimesGram, _gram);
        double commonPower = 0;
        for (int m = 0; m < beams; m++)
        {
            Power[m] = Math.Max(0, Private(m) * Private(m) * _gram[m, m].Real);
            commonPower += (CommonTimesBeam(m) * Complex.Conjugate(Common(m))).Real;
        }

        Power[beams] = Math.Max(0, commonPower);
    }

    [MethodImpl(Jit.Kernel)]
    public void ClearPrices()
    {
        Array.Clear(PowerPrices);
        foreach (double[] prices in Prices)
        {
            Array.Clear(prices);
        }
    }

    /// <summary>The chain rule through the mix, from the streams' prices to the beams and to a and b.</summary>
    /// <param name="amplitudes">M × K, of the beams.</param>
    /// <param name="loss">Receives the beams' prices, power weights and gradient.</param>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate(ComplexRows amplitudes, Loss loss)
    {
        for (int s = 0; s <= beams; s++)
        {
            _gradient.SetWeighted(s, Prices[s], Amplitudes, s);
        }

        _gradient.CopyTo(loss.AmplitudeGradient);
        for (int m = 0; m < beams; m++)
        {
            (double b, Complex a) = (Private(m), Common(m));
            loss.AmplitudeGradient.Scale(m, b);
            loss.AmplitudeGradient.Add(m, Complex.Conjugate(a), _gradient, beams);
            for (int j = 0; j < beams; j++)
            {
                PowerCoupling[m, j] = (Complex.Conjugate(a) * Common(j)).Times(PowerPrices[beams]);
            }

            PowerCoupling[m, m] += PowerPrices[m] * b * b;
            loss.PowerWeights[m] = PowerCoupling[m, m].Real;

            // These prices guide only the preconditioner. A user who gets both streams from one beam hardly feels it.
            for (int k = 0; k < users; k++)
            {
                loss.Prices[m][k] = Prices[m][k] * b * b + Prices[beams][k] * a.Power();
            }

            DifferentiateWeights(m, amplitudes);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void DifferentiateWeights(int m, ComplexRows amplitudes)
    {
        double beamPower = _gram[m, m].Real;
        Complex byCommon = _gradient.Dot(beams, amplitudes, m) + CommonTimesBeam(m).Times(PowerPrices[beams]);
        own.Gradient[3 * m] = _gradient.Dot(m, amplitudes, m).Real + PowerPrices[m] * Private(m) * beamPower;
        own.Gradient[3 * m + 1] = byCommon.Real;
        own.Gradient[3 * m + 2] = byCommon.Imaginary;

        double privateCurvature = Math.Abs(PowerPrices[m]) * beamPower;
        double commonCurvature = Math.Abs(PowerPrices[beams]) * beamPower;
        for (int k = 0; k < users; k++)
        {
            privateCurvature += Math.Abs(Prices[m][k]) * amplitudes.Power(m, k);
            commonCurvature += Math.Abs(Prices[beams][k]) * amplitudes.Power(m, k);
        }

        own.Curvature[3 * m] = privateCurvature;
        own.Curvature[3 * m + 1] = commonCurvature;
        own.Curvature[3 * m + 2] = commonCurvature;
    }

    /// <summary>The product of the common stream's beam and v_m.</summary>
    [MethodImpl(Jit.Inline)]
    private Complex CommonTimesBeam(int m)
    {
        Complex product = Complex.Zero;
        for (int j = 0; j < beams; j++)
        {
            product += Common(j) * _gram[j, m];
        }

        return product;
    }
}
