using System.Numerics;
using System.Runtime.CompilerServices;

namespace Noma.Core.Numerics.Simd;

/// <summary>
/// Sorts in every lane at once. That takes comparisons which are fixed beforehand: Batcher's network, with about
/// n·log₂²n / 4 of them.
/// </summary>
internal sealed class SortingNetwork<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int _size;
    private readonly int _steps;
    private readonly NativeSpan<Comparison> _network;
    private readonly NativeSpan<T> _keys;
    private readonly NativeSpan<T> _indices;

    public SortingNetwork(int size, AlignedMemory memory)
    {
        Comparison[] network = [.. MergeExchange(size)];
        _size = size;
        _steps = network.Length;
        _network = memory.Copy(network);
        _keys = memory.Allocate<T>(size);
        _indices = memory.Allocate<T>(size);
    }

    /// <summary>
    /// The indices of the keys, which must not be negative, by rising key. Of two equal keys, the lower index comes
    /// first. A lane with NaN still gets each index once.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public NativeSpan<T> Order(NativeSpan<T> unsorted)
    {
        NativeSpan<T> keys = _keys;
        NativeSpan<T> indices = _indices;
        for (int i = 0; i < _size; i++)
        {
            keys[i] = unsorted[i];
            indices[i] = T.All(i);
        }

        NativeSpan<Comparison> end = _network.Skip(_steps);
        for (NativeSpan<Comparison> step = _network; step.IsBefore(end); step = step.Skip(1))
        {
            nint low = step[0].Low;
            nint high = step[0].High;
            T lowKey = keys[low];
            T highKey = keys[high];
            T lowIndex = indices[low];
            T highIndex = indices[high];
            T swap = (highKey < lowKey) | ((highKey <= lowKey) & (highIndex < lowIndex));
            keys[low] = T.Min(lowKey, highKey);
            keys[high] = T.Max(lowKey, highKey);
            indices[low] = T.Select(swap, highIndex, lowIndex);
            indices[high] = T.Select(swap, lowIndex, highIndex);
        }

        return indices;
    }

    /// <summary>The network for any size: Knuth's Algorithm 5.2.2M, in his letters.</summary>
    private static IEnumerable<Comparison> MergeExchange(int size)
    {
        int top = (int)BitOperations.RoundUpToPowerOf2((uint)size) / 2;
        for (int p = top; p > 0; p /= 2)
        {
            int d = p;
            int r = 0;
            for (int q = top; q >= p; q /= 2)
            {
                for (int i = 0; i + d < size; i++)
                {
                    if ((i & p) == r)
                    {
                        yield return new Comparison(i, i + d);
                    }
                }

                d = q - p;
                r = p;
            }
        }
    }

    private readonly record struct Comparison(int Low, int High);
}
