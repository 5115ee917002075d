using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Channels;

/// <summary>A complex number for each ray, four rays at a time, so that all processors give the same bits.</summary>
/// <param name="length">A multiple of four.</param>
internal sealed class RayTerms(int length)
{
    private readonly double[] _re = new double[length];
    private readonly double[] _im = new double[length];

    [MethodImpl(Jit.Kernel)]
    public void Set(int firstRay, Vector256<double> modulus, Vector256<double> phaseTurns)
    {
        (Vector256<double> cos, Vector256<double> sin) = PortableMath.OfTurns(phaseTurns);
        _re.Store(firstRay, modulus * cos);
        _im.Store(firstRay, modulus * sin);
    }

    public void CopyFrom(RayTerms other)
    {
        other._re.CopyTo(_re, 0);
        other._im.CopyTo(_im, 0);
    }

    /// <summary>Returns the sum of the terms, and multiplies each by its own factor in the same pass.</summary>
    [MethodImpl(Jit.Kernel)]
    public Complex SumThenMultiply(RayTerms factors)
    {
        // Locals, which the compiler keeps in registers.
        (double[] termsRe, double[] termsIm) = (_re, _im);
        (double[] factorsRe, double[] factorsIm) = (factors._re, factors._im);
        Vector256<double> sumRe = default;
        Vector256<double> sumIm = default;
        for (int ray = 0; ray < termsRe.Length; ray += Vector4d.Width)
        {
            Vector256<double> re = termsRe.Load(ray);
            Vector256<double> im = termsIm.Load(ray);
            Vector256<double> factorRe = factorsRe.Load(ray);
            Vector256<double> factorIm = factorsIm.Load(ray);
            sumRe += re;
            sumIm += im;
            termsRe.Store(ray, re * factorRe - im * factorIm);
            termsIm.Store(ray, re * factorIm + im * factorRe);
        }

        return new Complex(Vector4d.Sum(sumRe), Vector4d.Sum(sumIm));
    }
}
