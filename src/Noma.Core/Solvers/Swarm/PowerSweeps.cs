using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Algorithm 2 with a budget of 1, and the score of its result. Loops end early only where going on would change no bit.</summary>
internal sealed unsafe class PowerSweeps<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    // The rate tolerance as a share of the level, and the rounding error of a floor.
    private const float LevelSlack = 6e-7f;
    private const float FloorSlack = 2.4e-7f;

    private readonly int _chains = problem.Network.RfChains;
    private readonly int _sweeps = problem.Settings.PowerSweeps;
    private readonly bool _graded = problem.Graded;
    private readonly float* _growth = memory.Copy(GroupCosts<T>.Growths(problem));
    private readonly T* _power = memory.Take<T>(problem.Network.RfChains);
    private readonly Cost<T>* _groups = memory.Take<Cost<T>>(problem.Network.RfChains);

    [MethodImpl(Jit.Kernel)]
    public T Score(Cost<T>* costs)
    {
        nint size = _chains;
        T* power = _power;
        Cost<T>* groups = _groups;
        T one = T.All(1),
            load = default,
            share = T.All(1f / size);
        for (nint m = 0; m < size; m++)
        {
            power[m] = share;
        }

        for (int sweep = 0; ; sweep++)
        {
            Evaluate(costs, power, size, groups, out T floors, out T levels);
            if (sweep == _sweeps)
            {
                break;
            }

            load = floors;
            T fits = load <= one;
            T water = Water(groups, size, (one - load) & fits, levels, share);
            T shrink = T.Select(fits, one, one / load);
            T changed = default;
            for (nint m = 0; m < size; m++)
            {
                T next = T.AddProduct(
                    groups[m].Floor,
                    shrink,
                    (water - groups[m].Level) & (water > groups[m].Level) & fits
                );
                changed |= next ^ power[m];
                power[m] = next;
            }

            if (!T.AnyBit(changed))
            {
                break;
            }
        }

        T feasible = load <= one,
            fraction = one,
            exponent = default;
        for (nint m = 0; m < size; m++)
        {
            T surplus = power[m] - groups[m].Floor,
                level = groups[m].Level;
            T factor = T.AllAt(_growth, m) * (one + surplus / level);
            feasible &=
                T.AddProduct(level, T.All(LevelSlack), T.AddProduct(groups[m].Floor, T.All(FloorSlack), surplus))
                >= default(T);
            feasible &= factor < T.All(1e38f);
            Swarm.Score.Multiply(factor, ref fraction, ref exponent);
        }

        T infeasible = _graded
            ? T.Select(load >= default(T), default(T) - load, T.All(float.NegativeInfinity))
            : default;
        return T.Select(feasible, exponent + fraction, infeasible);
    }

    /// <summary>Each group's floor and level under the others' powers, and their sums.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Evaluate(Cost<T>* row, T* power, nint size, Cost<T>* groups, out T floors, out T levels)
    {
        floors = levels = default;
        for (nint m = 0; m < size; m++, row += size + 1)
        {
            T floor = row[size].Floor,
                level = row[size].Level;
            for (nint j = 0; j < size; j++)
            {
                T.Accumulate(power[j], row[j].Floor, ref floor);
                T.Accumulate(power[j], row[j].Level, ref level);
            }

            groups[m].Floor = floor;
            groups[m].Level = level;
            floors += floor;
            levels += level;
        }
    }

    /// <summary>Lemmas 1 and 2: groups whose level stands above the water are pinned to their floor, until no more are.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Water(Cost<T>* groups, nint size, T spare, T allLevels, T share)
    {
        T water = (spare + allLevels) * share,
            lastWet = T.All(size);
        for (nint round = 1; round < size; round++)
        {
            T volume = spare,
                wet = default;
            for (nint m = 0; m < size; m++)
            {
                T under = groups[m].Level <= water;
                volume += groups[m].Level & under;
                wet += T.All(1) & under;
            }

            T fewer = (wet < lastWet) & (spare > default(T));
            if (!T.AnyBit(fewer))
            {
                break;
            }

            water = T.Select(fewer, volume / wet, water);
            lastWet = T.Select(fewer, wet, lastWet);
        }

        return water;
    }
}
