using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>The moves with the lowest finite estimates, up to a number.</summary>
internal sealed class ShortList(int length)
{
    /// <summary>The worst comes first.</summary>
    private readonly PriorityQueue<Move, double> _moves = new();

    /// <summary>The estimate of the last move that was dropped.</summary>
    private double _limit = double.PositiveInfinity;

    [MethodImpl(Jit.Inline)]
    public void Offer(double estimate, params ReadOnlySpan<Placement> placements)
    {
        if (estimate < _limit)
        {
            Add(new Move(placements.ToArray()), estimate);
        }
    }

    public Move[] Moves() => [.. _moves.UnorderedItems.Select(item => item.Element)];

    private void Add(Move move, double estimate)
    {
        _moves.Enqueue(move, -estimate);
        if (_moves.Count > length)
        {
            _moves.TryDequeue(out _, out double negativeEstimate);
            _limit = -negativeEstimate;
        }
    }
}
