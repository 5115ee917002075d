using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>The part of a group's floor and water level that one beam's power causes, for each unit of that power.</summary>
internal struct Cost<T>
    where T : unmanaged, ILanes<T>
{
    public T Floor;
    public T Level;
}

/// <summary>
/// Puts each group in decoding order and reduces it to the two numbers that Algorithm 2 needs (see
/// <see cref="Power.GroupPowerAllocation"/>): its floor, and its level Π(1 + η) · c_first. Both are linear in the
/// other groups' powers, so the sweeps need not visit the users again.
/// </summary>
internal sealed unsafe class GroupCosts<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    // A user with no gain gets a huge cost, but a finite one: it must vanish when multiplied by η = 0.
    private const float MinGain = 1e-20f;

    private readonly int _chains = problem.Network.RfChains;
    private readonly bool _ideal = problem.Ideal;
    private readonly int* _groupStart = memory.Copy(problem.GroupStart);
    private readonly float* _noise = memory.Copy(problem.Noise);
    private readonly float* _minSinr = memory.Copy(problem.MinSinr);
    private readonly float* _groupGrowth = memory.Copy(Growths(problem));
    private readonly T* _inverseGain = memory.Take<T>(problem.Users);
    private readonly T* _weakness = memory.Take<T>(problem.Users);
    private readonly Cost<T>* _costs = memory.Take<Cost<T>>(problem.Network.RfChains * (problem.Network.RfChains + 1));

    /// <summary>Π(1 + η) over each group's users.</summary>
    public static IEnumerable<float> Growths(SwarmProblem problem) =>
        problem.GroupStart.Zip(problem.GroupStart.Skip(1), (start, end) =>
            problem.MinSinr[start..end].Aggregate(1f, (product, eta) => product * (1 + eta))
        );

    /// <summary>Row m has M + 1 costs: one for each beam (0 for its own), and last that of the noise.</summary>
    [MethodImpl(Jit.Kernel)]
    public Cost<T>* Of(T* gains)
    {
        nint size = _chains;
        float* minSinr = _minSinr;
        T* weakness = _weakness,
            inverseGain = _inverseGain;
        for (nint m = 0; m < size; m++)
        {
            nint start = _groupStart[m],
                end = _groupStart[m + 1];
            for (nint k = start; k < end; k++)
            {
                inverseGain[k] = T.All(1) / (gains[k * size + m] + T.All(MinGain));
                weakness[k] = T.AllAt(_noise, k) * inverseGain[k];
            }

            Cost<T>* row = _costs + m * (size + 1);
            for (nint j = 0; j < size; j++)
            {
                row[j] = default;
            }

            T noiseFloor = default,
                noiseLevel = default;
            for (nint k = start; k < end; k++)
            {
                // Lanes order their users differently, so nothing is sorted: each user looks at who comes after them.
                T floor = T.AllAt(minSinr, k),
                    level = T.AllAt(_groupGrowth, m),
                    own = weakness[k];
                for (nint j = start; j < k; j++)
                {
                    Meet(own < weakness[j], T.AllAt(minSinr, j), ref floor, ref level);
                }

                for (nint j = k + 1; j < end; j++)
                {
                    Meet(own <= weakness[j], T.AllAt(minSinr, j), ref floor, ref level);
                }

                noiseFloor = T.AddProduct(floor, own, noiseFloor);
                noiseLevel = T.AddProduct(level, own, noiseLevel);
                if (k != start && !_ideal)
                {
                    AddInterference(gains + k * size, floor * inverseGain[k], level * inverseGain[k], size, row);
                }
            }

            row[m] = default;
            row[size] = new Cost<T> { Floor = noiseFloor, Level = noiseLevel };
        }

        return _costs;
    }

    /// <summary>A user after this one multiplies its floor by 1 + η. The level belongs to the user whom all others come after.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Meet(T isAfter, T minSinr, ref T floor, ref T level)
    {
        T.Accumulate(minSinr & isAfter, floor, ref floor);
        level &= isAfter;
    }

    [MethodImpl(Jit.Inline)]
    private static void AddInterference(T* gains, T floor, T level, nint size, Cost<T>* row)
    {
        for (nint j = 0; j < size; j++)
        {
            row[j].Floor = T.AddProduct(floor, gains[j], row[j].Floor);
            row[j].Level = T.AddProduct(level, gains[j], row[j].Level);
        }
    }
}
