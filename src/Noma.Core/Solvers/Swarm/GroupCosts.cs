using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>A group's floor f and level ℓ (see <see cref="Power.IntraGroupPower"/>), or one term of each.</summary>
internal struct GroupCost<T>
    where T : unmanaged, ILanes<T>
{
    public T Floor;
    public T Level;
}

/// <summary>
/// The SIMD form of <see cref="Power.IntraGroupPower"/>'s floor f = Σ_k η_k c_k Π_{j after k}(1 + η_j) and level
/// ℓ = c_first Π(1 + η). Each c_k is linear in the other groups' powers, and so are f and ℓ. This finds their
/// coefficients once, so that the sweeps of Algorithm 2 need not visit the users.
/// </summary>
internal sealed class GroupCosts<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A user with no gain gets a huge c_k, but a finite one: it must vanish when multiplied by η = 0.
    /// </summary>
    private const float MinGain = 1e-20f;

    private readonly int _chains = problem.RfChains;
    private readonly bool _ideal = problem.Ideal;
    private readonly NativeSpan<int> _groupStart = memory.Copy(problem.GroupStart);
    private readonly NativeSpan<float> _noise = memory.Copy(problem.Noise);
    private readonly NativeSpan<float> _minSinr = memory.Copy(problem.MinSinr);
    private readonly NativeSpan<float> _etaProduct = memory.Copy(problem.EtaProduct);
    private readonly NativeSpan<T> _inverseGain = memory.Allocate<T>(problem.Users);

    /// <summary>Noise / own gain: c_k without interference. The paper's SIC order is by its rising value.</summary>
    private readonly NativeSpan<T> _noiseCost = memory.Allocate<T>(problem.Users);
    private readonly SortedWeights<T>?[] _sorters =
    [
        .. Enumerable.Range(0, problem.RfChains).Select(m => SortedWeights<T>.ForGroup(problem, m, memory)),
    ];
    private readonly NativeSpan<GroupCost<T>> _sortedWeights = memory.Allocate<GroupCost<T>>(problem.Users);
    private readonly NativeSpan<GroupCost<T>> _costs = memory.Allocate<GroupCost<T>>(
        problem.RfChains * (problem.RfChains + 1)
    );

    /// <summary>
    /// M × (M + 1): for each group the coefficient of each beam's power (0 for its own), and last the noise's term.
    /// </summary>
    /// <param name="gains">K × M.</param>
    [MethodImpl(Jit.Kernel)]
    public NativeSpan<GroupCost<T>> Of(NativeSpan<T> gains)
    {
        nint chains = _chains;
        NativeSpan<float> eta = _minSinr;
        NativeSpan<T> noiseCost = _noiseCost;
        NativeSpan<T> inverseGain = _inverseGain;
        for (nint m = 0; m < chains; m++)
        {
            nint start = _groupStart[m];
            nint end = _groupStart[m + 1];
            for (nint k = start; k < end; k++)
            {
                inverseGain[k] = T.All(1) / (gains[k * chains + m] + T.All(MinGain));
                noiseCost[k] = T.AllAt(_noise, k) * inverseGain[k];
            }

            SortedWeights<T>? sorter = _sorters[m];
            sorter?.Fill(noiseCost.Skip(start), _sortedWeights.Skip(start));

            NativeSpan<GroupCost<T>> row = _costs.Row(m, chains + 1);
            for (nint j = 0; j < chains; j++)
            {
                row[j] = default;
            }

            T noiseFloor = default;
            T noiseLevel = default;
            for (nint k = start; k < end; k++)
            {
                // The weights of c_k in f and ℓ.
                T floorWeight = T.AllAt(eta, k);
                T levelWeight = T.AllAt(_etaProduct, m);
                T cost = noiseCost[k];
                if (sorter is null)
                {
                    // Each lane has an SIC order of its own, so user k is compared with every other.
                    // Of two equal users, the lower number comes first.
                    for (nint j = start; j < k; j++)
                    {
                        CountUser(cost < noiseCost[j], T.AllAt(eta, j), ref floorWeight, ref levelWeight);
                    }

                    for (nint j = k + 1; j < end; j++)
                    {
                        CountUser(cost <= noiseCost[j], T.AllAt(eta, j), ref floorWeight, ref levelWeight);
                    }
                }
                else
                {
                    floorWeight = _sortedWeights[k].Floor;
                    levelWeight = _sortedWeights[k].Level;
                }

                noiseFloor = T.AddProduct(floorWeight, cost, noiseFloor);
                noiseLevel = T.AddProduct(levelWeight, cost, noiseLevel);

                // The group's AZF target receives no interference.
                if (k != start && !_ideal)
                {
                    T floorPerGain = floorWeight * inverseGain[k];
                    T levelPerGain = levelWeight * inverseGain[k];
                    AddInterference(gains.Row(k, chains), floorPerGain, levelPerGain, chains, row);
                }
            }

            row[m] = default;
            row[chains] = new GroupCost<T> { Floor = noiseFloor, Level = noiseLevel };
        }

        return _costs;
    }

    /// <summary>
    /// A user j after k multiplies c_k's weight in f by 1 + η_j. One before k shows that k is not first, so c_k is not
    /// in ℓ.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void CountUser(T isAfter, T eta, ref T floorWeight, ref T levelWeight)
    {
        T.Accumulate(eta & isAfter, floorWeight, ref floorWeight);
        levelWeight &= isAfter;
    }

    [MethodImpl(Jit.Inline)]
    private static void AddInterference(
        NativeSpan<T> gains,
        T floorPerGain,
        T levelPerGain,
        nint chains,
        NativeSpan<GroupCost<T>> row
    )
    {
        for (nint j = 0; j < chains; j++)
        {
            row[j].Floor = T.AddProduct(floorPerGain, gains[j], row[j].Floor);
            row[j].Level = T.AddProduct(levelPerGain, gains[j], row[j].Level);
        }
    }
}
