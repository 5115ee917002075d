using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>The upper triangle of G = AᴴA. Columns of the sub-connected network share no antenna, so there it is diagonal.</summary>
internal sealed unsafe class Gram<T>(AnalogNetwork network, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly int _chains = network.RfChains;
    private readonly int _length = network.AntennasPerChain;
    private readonly bool _isDiagonal = network.Architecture == Architecture.SubConnected;
    private readonly ComplexLanes<T>* _gram = memory.Take<ComplexLanes<T>>(network.RfChains * network.RfChains);

    /// <summary>Entry i·M + j is a_iᴴa_j, for i ≤ j.</summary>
    [MethodImpl(Jit.Kernel)]
    public ComplexLanes<T>* Of(ComplexLanes<T>* analog)
    {
        for (int i = 0; i < _chains; i++)
        {
            // A product alone waits on its four sums, so the norms of neighbouring columns come with it for free.
            int j = i + 1;
            if (i % 2 == 0 && (_isDiagonal || j == _chains))
            {
                Pair(analog, i, Math.Min(j, _chains - 1), product: false, norms: true);
            }
            else if (i % 2 == 0)
            {
                Pair(analog, i, j++, product: true, norms: true);
            }

            for (; j < _chains && !_isDiagonal; j++)
            {
                Pair(analog, i, j, product: true, norms: false);
            }
        }

        return _gram;
    }

    [MethodImpl(Jit.Inline)]
    private void Pair(ComplexLanes<T>* analog, int i, int j, bool product, bool norms)
    {
        T rr = default,
            ii = default,
            ri = default,
            ir = default,
            ar = default,
            ai = default,
            br = default,
            bi = default;
        for (ComplexLanes<T>* a = analog + i * _length, b = analog + j * _length, end = a + _length; a < end; a++, b++)
        {
            T aRe = a->Re,
                aIm = a->Im,
                bRe = b->Re,
                bIm = b->Im;
            if (product)
            {
                T.Accumulate(aRe, bRe, ref rr);
                T.Accumulate(aIm, bIm, ref ii);
                T.Accumulate(aRe, bIm, ref ri);
                T.Accumulate(aIm, bRe, ref ir);
            }

            if (norms)
            {
                T.Accumulate(aRe, aRe, ref ar);
                T.Accumulate(aIm, aIm, ref ai);
                T.Accumulate(bRe, bRe, ref br);
                T.Accumulate(bIm, bIm, ref bi);
            }
        }

        if (product)
        {
            _gram[i * _chains + j] = new(rr + ii, ri - ir);
        }

        if (norms)
        {
            _gram[i * _chains + i].Re = ar + ai;
            _gram[j * _chains + j].Re = br + bi;
        }
    }
}
