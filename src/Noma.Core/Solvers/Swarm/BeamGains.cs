using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>AZF and the gains that it gives: D = (H̃ᴴA)⁻¹, and |h_kᴴA d_m|² / d_mᴴAᴴA d_m.</summary>
internal sealed unsafe class BeamGains<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    // Where A is nearly singular, a beam's norm is lost in rounding. Erring upward keeps the swarm from chasing that.
    private const float NormMargin = 1 + 2e-6f;

    private readonly int _chains = problem.Network.RfChains;
    private readonly int* _groupStart = memory.Copy(problem.GroupStart);
    private readonly ComplexLanes<T>* _digital = memory.Take<ComplexLanes<T>>(
        problem.Network.RfChains * problem.Network.RfChains
    );
    private readonly T* _inverseNorm = memory.Take<T>(problem.Network.RfChains);
    private readonly T* _gains = memory.Take<T>(problem.Users * problem.Network.RfChains);

    /// <summary>Entry k·M + m is user k's gain from beam m. A singular H̃ᴴA gives NaN, which scores as infeasible.</summary>
    [MethodImpl(Jit.Kernel)]
    public T* Of(ComplexLanes<T>* effective, ComplexLanes<T>* gram)
    {
        nint size = _chains;

        // Stored transposed, so that each d_m is one row.
        for (nint m = 0; m < size; m++)
        {
            ComplexLanes<T>* target = effective + _groupStart[m] * size;
            for (nint j = 0; j < size; j++)
            {
                _digital[j * size + m] = target[j];
            }
        }

        Invert(_digital, size);
        InvertNorms(_digital, gram, size, _inverseNorm);
        for (nint m = 0; m < size; m++)
        {
            // Zero forcing gives the target amplitude 1 from its own beam and nothing from the others.
            _gains[_groupStart[m] * size + m] = _inverseNorm[m];
            for (nint k = _groupStart[m] + 1; k < _groupStart[m + 1]; k++)
            {
                UserGains(effective + k * size, _digital, _inverseNorm, size, _gains + k * size);
            }
        }

        return _gains;
    }

    /// <summary>Gauss-Jordan in place. Lanes cannot pivot apart, and a small pivot is too rare to mislead the search.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Invert(ComplexLanes<T>* matrix, nint size)
    {
        for (nint c = 0; c < size; c++)
        {
            ComplexLanes<T>* pivotRow = matrix + c * size;
            ComplexLanes<T> pivot = pivotRow[c];
            T scale = T.All(1) / pivot.AddPowerTo(default);
            ComplexLanes<T> inverse = new(pivot.Re * scale, (default(T) - pivot.Im) * scale);
            pivotRow[c] = new(T.All(1), default);
            for (nint j = 0; j < size; j++)
            {
                pivotRow[j] *= inverse;
            }

            for (ComplexLanes<T>* row = matrix; row < matrix + size * size; row += size)
            {
                if (row != pivotRow)
                {
                    ComplexLanes<T> factor = row[c];
                    row[c] = default;
                    for (nint j = 0; j < size; j++)
                    {
                        row[j] = row[j].MinusProduct(factor, pivotRow[j]);
                    }
                }
            }
        }
    }

    /// <summary>1 / dᴴGd for each row d, from the upper triangle of G.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void InvertNorms(ComplexLanes<T>* d, ComplexLanes<T>* gram, nint size, T* inverseNorm)
    {
        for (nint m = 0; m < size; m++, d += size)
        {
            T norm = default;
            for (nint i = 0; i < size; i++)
            {
                ComplexLanes<T>* row = gram + i * size;
                ComplexLanes<T> sum = d[i] * (row[i].Re * T.All(NormMargin / 2));
                for (nint j = i + 1; j < size; j++)
                {
                    sum = sum.PlusProduct(row[j], d[j]);
                }

                norm += T.AddProduct(d[i].Re, sum.Re, d[i].Im * sum.Im);
            }

            inverseNorm[m] = T.Select(norm > default(T), T.All(0.5f) / norm, T.All(float.NaN));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void UserGains(ComplexLanes<T>* effective, ComplexLanes<T>* d, T* inverseNorm, nint size, T* gains)
    {
        for (nint m = 0; m < size; m++, d += size)
        {
            ComplexLanes<T> amplitude = effective[0] * d[0];
            for (nint j = 1; j < size; j++)
            {
                amplitude = amplitude.PlusProduct(effective[j], d[j]);
            }

            gains[m] = amplitude.AddPowerTo(default) * inverseNorm[m];
        }
    }
}
