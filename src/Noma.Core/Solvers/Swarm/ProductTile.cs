using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>Two real sums over the antennas for each of up to six users: twelve, which just fit the registers of AVX2.</summary>
internal static unsafe class ProductTile<T, TUsers, TProducts>
    where T : unmanaged, ILanes<T>
    where TUsers : struct, ICount
    where TProducts : struct, IRealProducts<T>
{
    [MethodImpl(Jit.Kernel)]
    public static void Run(float* h, nint users, ComplexLanes<T>* a, nint length, nint chains, ComplexLanes<T>* sums)
    {
        Sums s0 = default,
            s1 = default,
            s2 = default,
            s3 = default,
            s4 = default,
            s5 = default;
        for (ComplexLanes<T>* end = a + length, next = end; a < end; a++, next++, h += users)
        {
            (T first, T second) = TProducts.Factors(a, next);
            s0.Add(0, h, first, second);
            s1.Add(1, h, first, second);
            s2.Add(2, h, first, second);
            s3.Add(3, h, first, second);
            s4.Add(4, h, first, second);
            s5.Add(5, h, first, second);
        }

        s0.Deliver(0, sums, chains);
        s1.Deliver(1, sums, chains);
        s2.Deliver(2, sums, chains);
        s3.Deliver(3, sums, chains);
        s4.Deliver(4, sums, chains);
        s5.Deliver(5, sums, chains);
    }

    /// <summary>One user's sums. The JIT drops the code of users that the tile lacks.</summary>
    private struct Sums
    {
        private T _first,
            _second;

        [MethodImpl(Jit.Inline)]
        public void Add(int user, float* h, T first, T second)
        {
            if (user < TUsers.Value)
            {
                T factor = T.AllAt(h, user);
                T.Accumulate(factor, first, ref _first);
                T.Accumulate(factor, second, ref _second);
            }
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Deliver(int user, ComplexLanes<T>* sums, nint chains)
        {
            if (user < TUsers.Value)
            {
                TProducts.Deliver(_first, _second, sums + user * chains);
            }
        }
    }
}
