using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// AZF and the gains that it gives. With D = (H̃ᴴA)⁻¹ (the paper's DBF) and beams of norm 1 (DBF_norm),
/// user k's gain from beam m is |h_kᴴA d_m|² / d_mᴴG d_m, where G = AᴴA.
/// </summary>
internal sealed class BeamGains<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Scales G's diagonal. Where A is nearly singular, a beam's norm is lost in rounding, and a norm that came out too
    /// small would attract the swarm.
    /// </summary>
    private const float DiagonalLoading = 1 + 2e-6f;

    private readonly int _chains = problem.RfChains;
    private readonly NativeSpan<int> _groupStart = memory.Copy(problem.GroupStart);

    /// <summary>Dᵀ, so that each d_m is one row.</summary>
    private readonly NativeSpan<ComplexLanes<T>> _digital = memory.Allocate<ComplexLanes<T>>(
        problem.RfChains * problem.RfChains
    );

    /// <summary>1 / ‖A d_m‖².</summary>
    private readonly NativeSpan<T> _inverseBeamPower = memory.Allocate<T>(problem.RfChains);
    private readonly NativeSpan<T> _gains = memory.Allocate<T>(problem.Users * problem.RfChains);

    /// <summary>
    /// K × M: each user's gain from each beam. A singular H̃ᴴA gives NaN, which scores as infeasible.
    /// </summary>
    /// <param name="effective">HᴴA, K × M.</param>
    /// <param name="gram">The upper triangle of G.</param>
    [MethodImpl(Jit.Kernel)]
    public NativeSpan<T> Of(NativeSpan<ComplexLanes<T>> effective, NativeSpan<ComplexLanes<T>> gram)
    {
        nint chains = _chains;
        for (nint m = 0; m < chains; m++)
        {
            NativeSpan<ComplexLanes<T>> targetChannel = effective.Row(_groupStart[m], chains);
            for (nint j = 0; j < chains; j++)
            {
                _digital[j * chains + m] = targetChannel[j];
            }
        }

        Invert(_digital, chains);
        InvertBeamPowers(_digital, gram, chains, _inverseBeamPower);
        for (nint m = 0; m < chains; m++)
        {
            // Zero forcing gives the target amplitude 1 from its own beam. Its other gains stay 0.
            nint target = _groupStart[m];
            _gains[target * chains + m] = _inverseBeamPower[m];
            for (nint k = target + 1; k < _groupStart[m + 1]; k++)
            {
                UserGains(effective.Row(k, chains), _digital, _inverseBeamPower, chains, _gains.Row(k, chains));
            }
        }

        return _gains;
    }

    /// <summary>
    /// Gauss-Jordan in place, without pivoting: lanes cannot each choose their own row, and a small pivot is too rare
    /// to mislead the search.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Invert(NativeSpan<ComplexLanes<T>> matrix, nint size)
    {
        for (nint column = 0; column < size; column++)
        {
            // 1/z = conj(z) / |z|².
            NativeSpan<ComplexLanes<T>> pivotRow = matrix.Row(column, size);
            ComplexLanes<T> pivot = pivotRow[column];
            T scale = T.All(1) / pivot.Power();
            ComplexLanes<T> reciprocal = new(pivot.Re * scale, (default(T) - pivot.Im) * scale);
            pivotRow[column] = new(T.All(1), default);
            for (nint j = 0; j < size; j++)
            {
                pivotRow[j] *= reciprocal;
            }

            for (nint i = 0; i < size; i++)
            {
                if (i != column)
                {
                    NativeSpan<ComplexLanes<T>> row = matrix.Row(i, size);
                    ComplexLanes<T> factor = row[column];
                    row[column] = default;
                    for (nint j = 0; j < size; j++)
                    {
                        row[j] = row[j].MinusProduct(factor, pivotRow[j]);
                    }
                }
            }
        }
    }

    /// <summary>
    /// 1 / dᴴGd for each beam, where dᴴGd / 2 = Re Σ_i conj(d_i) (G_ii d_i / 2 + Σ_{j > i} G_ij d_j).
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void InvertBeamPowers(
        NativeSpan<ComplexLanes<T>> digital,
        NativeSpan<ComplexLanes<T>> gram,
        nint chains,
        NativeSpan<T> inverseBeamPower
    )
    {
        for (nint m = 0; m < chains; m++)
        {
            NativeSpan<ComplexLanes<T>> d = digital.Row(m, chains);
            T halfPower = default;
            for (nint i = 0; i < chains; i++)
            {
                NativeSpan<ComplexLanes<T>> gramRow = gram.Row(i, chains);
                ComplexLanes<T> sum = d[i] * (gramRow[i].Re * T.All(DiagonalLoading / 2));
                for (nint j = i + 1; j < chains; j++)
                {
                    sum = sum.PlusProduct(gramRow[j], d[j]);
                }

                halfPower += T.AddProduct(d[i].Re, sum.Re, d[i].Im * sum.Im);
            }

            inverseBeamPower[m] = T.Select(halfPower > default(T), T.All(0.5f) / halfPower, T.All(float.NaN));
        }
    }

    /// <summary>One user's gain from each beam, given their effective channel h_kᴴA.</summary>
    [MethodImpl(Jit.Inline)]
    private static void UserGains(
        NativeSpan<ComplexLanes<T>> channel,
        NativeSpan<ComplexLanes<T>> digital,
        NativeSpan<T> inverseBeamPower,
        nint chains,
        NativeSpan<T> gains
    )
    {
        for (nint m = 0; m < chains; m++)
        {
            NativeSpan<ComplexLanes<T>> d = digital.Row(m, chains);
            ComplexLanes<T> amplitude = channel[0] * d[0];
            for (nint j = 1; j < chains; j++)
            {
                amplitude = amplitude.PlusProduct(channel[j], d[j]);
            }

            gains[m] = amplitude.Power() * inverseBeamPower[m];
        }
    }
}
