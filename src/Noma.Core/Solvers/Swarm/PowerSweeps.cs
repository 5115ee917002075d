using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The SIMD form of <see cref="Power.GroupPowerAllocation"/>: Algorithm 2 with a budget of 1, and the score of its
/// result. Loops end early only where going on would change no bit, so a lane's result does not depend on the other
/// lanes.
/// </summary>
internal sealed class PowerSweeps<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A power this share of the level below its floor misses the minimum rate by just under 1e-6 bit/s/Hz.
    /// </summary>
    private const float LevelSlack = 6e-7f;

    /// <summary>The relative rounding error of a floor: two units in the last place.</summary>
    private const float FloorSlack = 2.4e-7f;

    /// <summary>Just below overflow. A factor that is infinite or NaN fails the comparison with it.</summary>
    private const float MaxFactor = 1e38f;

    private readonly int _chains = problem.RfChains;
    private readonly int _sweeps = problem.Settings.PowerSweeps;
    private readonly bool _graded = problem.Graded;
    private readonly NativeSpan<float> _etaProduct = memory.Copy(problem.EtaProduct);
    private readonly NativeSpan<T> _power = memory.Allocate<T>(problem.RfChains);
    private readonly NativeSpan<GroupCost<T>> _groups = memory.Allocate<GroupCost<T>>(problem.RfChains);

    /// <summary>Each particle's <see cref="Score"/>, from the coefficients of <see cref="GroupCosts{T}"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public T ScoreOf(NativeSpan<GroupCost<T>> costs)
    {
        nint chains = _chains;
        NativeSpan<T> power = _power;
        NativeSpan<GroupCost<T>> groups = _groups;
        T one = T.All(1);
        T equalShare = T.All(1f / chains);
        for (nint m = 0; m < chains; m++)
        {
            power[m] = equalShare;
        }

        // The sum of the floors that the last sweep allocated for.
        T load = default;
        for (int sweep = 0; ; sweep++)
        {
            // The score needs the floors and levels under the final powers too, so the loop ends after this step.
            UpdateGroups(costs, power, chains, groups, out T floorSum, out T levelSum);
            if (sweep == _sweeps)
            {
                break;
            }

            // P_m = f_m + max(0, μ − ℓ_m) where the floors fit the budget. Elsewhere the floors are scaled down to it.
            load = floorSum;
            T fits = load <= one;
            T spare = (one - load) & fits;
            T waterLevel = WaterLevel(groups, chains, spare, levelSum, equalShare);
            T floorScale = T.Select(fits, one, one / load);
            T changedBits = default;
            for (nint m = 0; m < chains; m++)
            {
                T level = groups[m].Level;
                T extra = (waterLevel - level) & (waterLevel > level) & fits;
                T next = T.AddProduct(groups[m].Floor, floorScale, extra);
                changedBits |= next ^ power[m];
                power[m] = next;
            }

            if (!T.AnyBit(changedBits))
            {
                break;
            }
        }

        // 2^(sum rate) = Π_m Π(1 + η) · (1 + (P_m − f_m) / ℓ_m), kept as fraction · 2^exponent.
        T feasible = load <= one;
        T fraction = one;
        T exponent = default;
        for (nint m = 0; m < chains; m++)
        {
            T surplus = power[m] - groups[m].Floor;
            T level = groups[m].Level;
            T factor = T.AllAt(_etaProduct, m) * (one + surplus / level);
            T margin = T.AddProduct(groups[m].Floor, T.All(FloorSlack), surplus);
            margin = T.AddProduct(level, T.All(LevelSlack), margin);
            feasible &= margin >= default(T);
            feasible &= factor < T.All(MaxFactor);
            Score.Multiply(factor, ref fraction, ref exponent);
        }

        // An infeasible particle scores 0, or −load if graded. A load of NaN then ranks last.
        T infeasibleScore = default;
        if (_graded)
        {
            infeasibleScore = T.Select(load >= default(T), default(T) - load, T.All(float.NegativeInfinity));
        }

        return T.Select(feasible, exponent + fraction, infeasibleScore);
    }

    /// <summary>Each group's floor and level under the other groups' powers, and their sums over the groups.</summary>
    [MethodImpl(Jit.Inline)]
    private static void UpdateGroups(
        NativeSpan<GroupCost<T>> costs,
        NativeSpan<T> power,
        nint chains,
        NativeSpan<GroupCost<T>> groups,
        out T floorSum,
        out T levelSum
    )
    {
        floorSum = default;
        levelSum = default;
        for (nint m = 0; m < chains; m++)
        {
            NativeSpan<GroupCost<T>> row = costs.Row(m, chains + 1);
            T floor = row[chains].Floor;
            T level = row[chains].Level;
            for (nint j = 0; j < chains; j++)
            {
                T.Accumulate(power[j], row[j].Floor, ref floor);
                T.Accumulate(power[j], row[j].Level, ref level);
            }

            groups[m].Floor = floor;
            groups[m].Level = level;
            floorSum += floor;
            levelSum += level;
        }
    }

    /// <summary>
    /// Lemma 1 (inter_power): μ = (spare + Σℓ_m) / their number, over the active groups.
    /// Lemma 2 (inter_power2): a group with ℓ_m > μ gets only its floor, and is no longer active. Repeats until none
    /// drops out.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T WaterLevel(NativeSpan<GroupCost<T>> groups, nint chains, T spare, T levelSum, T equalShare)
    {
        T waterLevel = (spare + levelSum) * equalShare;
        T lastActiveCount = T.All(chains);
        for (nint round = 1; round < chains; round++)
        {
            T total = spare;
            T activeCount = default;
            for (nint m = 0; m < chains; m++)
            {
                T isActive = groups[m].Level <= waterLevel;
                total += groups[m].Level & isActive;
                activeCount += T.All(1) & isActive;
            }

            T anyDropped = (activeCount < lastActiveCount) & (spare > default(T));
            if (!T.AnyBit(anyDropped))
            {
                break;
            }

            waterLevel = T.Select(anyDropped, total / activeCount, waterLevel);
            lastActiveCount = T.Select(anyDropped, activeCount, lastActiveCount);
        }

        return waterLevel;
    }
}
