using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The weights of <see cref="GroupCosts{T}"/> for a large group whose users share one minimum rate. They then depend
/// only on a user's place in the SIC order, so sorting gives the same bits as comparing every pair of users.
/// </summary>
internal sealed class SortedWeights<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>In smaller groups, comparing every pair is faster.</summary>
    private const int MinUsers = 48;

    private readonly int _users;
    private readonly float _eta;
    private readonly float _etaProduct;
    private readonly SortingNetwork<T> _network;

    private SortedWeights(int users, float eta, float etaProduct, AlignedMemory memory)
    {
        _users = users;
        _eta = eta;
        _etaProduct = etaProduct;
        _network = new SortingNetwork<T>(users, memory);
    }

    /// <summary>Null if group m is small, or its minimum rates differ.</summary>
    public static SortedWeights<T>? ForGroup(SwarmProblem problem, int m, AlignedMemory memory)
    {
        float[] eta = problem.MinSinr[problem.GroupStart[m]..problem.GroupStart[m + 1]];
        bool sorts = eta.Length >= MinUsers && eta.All(eta[0].Equals);
        return sorts ? new SortedWeights<T>(eta.Length, eta[0], problem.EtaProduct[m], memory) : null;
    }

    /// <summary>Writes each user's weights in f and ℓ. The SIC order is by rising cost.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Fill(NativeSpan<T> cost, NativeSpan<GroupCost<T>> weights)
    {
        NativeSpan<T> order = _network.Order(cost);

        // In f, a place has η(1 + η)^(places after it). Each lane has another user there, so this goes lane by lane.
        // A GroupCost is two vectors, and Floor is the first.
        NativeSpan<float> weightLanes = weights.As<float>(2 * T.Count * _users);
        float floorWeight = _eta;
        for (int place = _users - 1; place >= 0; place--)
        {
            NativeSpan<float> userLanes = order.Slice(place, 1).As<float>(T.Count);
            for (nint lane = 0; lane < T.Count; lane++)
            {
                nint user = float.ConvertToIntegerNative<nint>(userLanes[lane]);
                weightLanes[2 * T.Count * user + lane] = floorWeight;
            }

            floorWeight = MathF.FusedMultiplyAdd(_eta, floorWeight, floorWeight);
        }

        // Only the first user counts in ℓ.
        for (int k = 0; k < _users; k++)
        {
            T isFirst = (order[0] >= T.All(k)) & (order[0] <= T.All(k));
            weights[k].Level = T.All(_etaProduct) & isFirst;
        }
    }
}
