using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The upper triangle of G = AᴴA. Columns of the sub-connected network share no antenna, so there G is diagonal.
/// </summary>
internal sealed class Gram<T>(AnalogNetwork network, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly int _chains = network.RfChains;
    private readonly int _antennas = network.AntennasPerChain;
    private readonly bool _isDiagonal = network.Architecture == Architecture.SubConnected;
    private readonly NativeSpan<ComplexLanes<T>> _gram = memory.Allocate<ComplexLanes<T>>(
        network.RfChains * network.RfChains
    );

    /// <summary>M × M: entry (i, j) is a_iᴴa_j, for i ≤ j.</summary>
    [MethodImpl(Jit.Kernel)]
    public NativeSpan<ComplexLanes<T>> Of(NativeSpan<ComplexLanes<T>> analog)
    {
        for (int i = 0; i < _chains; i++)
        {
            // The four sums of an inner product leave the processor half idle. So the norms of columns i and i + 1,
            // for each even i, are summed in the same pass as their product.
            int j = i + 1;
            bool isEven = i % 2 == 0;
            if (isEven && (_isDiagonal || j == _chains))
            {
                SumColumns(analog, i, Math.Min(j, _chains - 1), product: false, norms: true);
            }
            else if (isEven)
            {
                SumColumns(analog, i, j, product: true, norms: true);
                j++;
            }

            for (; j < _chains && !_isDiagonal; j++)
            {
                SumColumns(analog, i, j, product: true, norms: false);
            }
        }

        return _gram;
    }

    /// <summary>
    /// One pass over columns i and j, which gives G_ij if product is set, and G_ii and G_jj if norms is.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void SumColumns(NativeSpan<ComplexLanes<T>> analog, int i, int j, bool product, bool norms)
    {
        nint antennas = _antennas;
        NativeSpan<ComplexLanes<T>> a = analog.Row(i, antennas);
        NativeSpan<ComplexLanes<T>> b = analog.Row(j, antennas);
        T reRe = default;
        T imIm = default;
        T reIm = default;
        T imRe = default;
        T aReSquares = default;
        T aImSquares = default;
        T bReSquares = default;
        T bImSquares = default;
        NativeSpan<ComplexLanes<T>> end = a.Skip(antennas);
        while (a.IsBefore(end))
        {
            T aRe = a[0].Re;
            T aIm = a[0].Im;
            T bRe = b[0].Re;
            T bIm = b[0].Im;
            if (product)
            {
                T.Accumulate(aRe, bRe, ref reRe);
                T.Accumulate(aIm, bIm, ref imIm);
                T.Accumulate(aRe, bIm, ref reIm);
                T.Accumulate(aIm, bRe, ref imRe);
            }

            if (norms)
            {
                T.Accumulate(aRe, aRe, ref aReSquares);
                T.Accumulate(aIm, aIm, ref aImSquares);
                T.Accumulate(bRe, bRe, ref bReSquares);
                T.Accumulate(bIm, bIm, ref bImSquares);
            }

            a = a.Skip(1);
            b = b.Skip(1);
        }

        if (product)
        {
            _gram[i * _chains + j] = new(reRe + imIm, reIm - imRe);
        }

        if (norms)
        {
            _gram[i * _chains + i].Re = aReSquares + aImSquares;
            _gram[j * _chains + j].Re = bReSquares + bImSquares;
        }
    }
}
