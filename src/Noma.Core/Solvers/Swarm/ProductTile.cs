using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// Two real sums over the antennas for each of up to six users: twelve, which just fit the registers of AVX2.
/// </summary>
internal static class ProductTile<T, TUsers, TProducts>
    where T : unmanaged, ILanes<T>
    where TUsers : struct, ICount
    where TProducts : struct, IRealProducts<T>
{
    /// <param name="channels">One real part of the channels, N × K, from the tile's first antenna and user on.</param>
    /// <param name="users">K.</param>
    /// <param name="analog">One or two columns of A.</param>
    /// <param name="antennas">The length of such a column.</param>
    /// <param name="chains">M.</param>
    /// <param name="effective">E, K × M, from the tile's first user and column on.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Run(
        NativeSpan<float> channels,
        nint users,
        NativeSpan<ComplexLanes<T>> analog,
        nint antennas,
        nint chains,
        NativeSpan<ComplexLanes<T>> effective
    )
    {
        // Separate variables stay in registers, which an array would not.
        UserSums sums0 = default;
        UserSums sums1 = default;
        UserSums sums2 = default;
        UserSums sums3 = default;
        UserSums sums4 = default;
        UserSums sums5 = default;
        NativeSpan<float> h = channels;
        NativeSpan<ComplexLanes<T>> column = analog;
        NativeSpan<ComplexLanes<T>> nextColumn = analog.Skip(antennas);
        NativeSpan<ComplexLanes<T>> end = nextColumn;
        while (column.IsBefore(end))
        {
            (T first, T second) = TProducts.Factors(column, nextColumn);
            sums0.Add(0, h, first, second);
            sums1.Add(1, h, first, second);
            sums2.Add(2, h, first, second);
            sums3.Add(3, h, first, second);
            sums4.Add(4, h, first, second);
            sums5.Add(5, h, first, second);

            h = h.Skip(users);
            column = column.Skip(1);
            nextColumn = nextColumn.Skip(1);
        }

        sums0.Store(0, effective, chains);
        sums1.Store(1, effective, chains);
        sums2.Store(2, effective, chains);
        sums3.Store(3, effective, chains);
        sums4.Store(4, effective, chains);
        sums5.Store(5, effective, chains);
    }

    /// <summary>One user's two sums. The JIT drops the code for users that the tile lacks.</summary>
    private struct UserSums
    {
        private T _first;
        private T _second;

        [MethodImpl(Jit.Inline)]
        public void Add(int user, NativeSpan<float> h, T first, T second)
        {
            if (user < TUsers.Value)
            {
                T channel = T.AllAt(h, user);
                T.Accumulate(channel, first, ref _first);
                T.Accumulate(channel, second, ref _second);
            }
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Store(int user, NativeSpan<ComplexLanes<T>> effective, nint chains)
        {
            if (user < TUsers.Value)
            {
                TProducts.Store(_first, _second, effective.Slice(user * chains, TProducts.Columns));
            }
        }
    }
}
