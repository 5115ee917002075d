using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics.Simd;
using static Noma.Core.Numerics.Vector4d;

namespace Noma.Core.Numerics;

/// <summary>Four lanes of Σ a·b for complex a and b, as four real sums, so that none waits for another.</summary>
internal struct ProductSums
{
    private Vector256<double> _reRe;
    private Vector256<double> _imIm;
    private Vector256<double> _reIm;
    private Vector256<double> _imRe;

    [MethodImpl(Jit.Inline)]
    public void Add(Vector256<double> aRe, Vector256<double> aIm, Vector256<double> bRe, Vector256<double> bIm)
    {
        _reRe = Fma(aRe, bRe, _reRe);
        _imIm = Fma(aIm, bIm, _imIm);
        _reIm = Fma(aRe, bIm, _reIm);
        _imRe = Fma(aIm, bRe, _imRe);
    }

    /// <summary>Σ a·conj(b) over all lanes.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Complex Dot() => new(Sum(_reRe + _imIm), Sum(_imRe - _reIm));

    /// <summary>Stores each lane's sum in a row of <see cref="ComplexRows"/>. A sign of −1 conjugates a.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Store(double[] values, int at, int stride, double imaginarySign)
    {
        values.Store(at, _reRe - _imIm * imaginarySign);
        values.Store(at + stride, _reIm + _imRe * imaginarySign);
    }
}
