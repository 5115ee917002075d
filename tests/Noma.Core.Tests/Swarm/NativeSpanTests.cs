using Noma.Core.Numerics.Simd;

namespace Noma.Core.Tests.Swarm;

public unsafe class NativeSpanTests
{
    /// <summary>The move prefetches past the end of the swarm's last block, where no memory need be mapped.</summary>
    [Fact]
    public void A_prefetch_reads_nothing()
    {
        Assert.Null(Record.Exception(PrefetchUnmapped<Lanes128>));
        Assert.Null(Record.Exception(PrefetchUnmapped<Lanes256>));
        Assert.Null(Record.Exception(PrefetchUnmapped<Lanes512>));
    }

    private static void PrefetchUnmapped<T>()
        where T : unmanaged, ILanes<T> => new NativeSpan<ComplexLanes<T>>(null, length: 0).Skip(1).Prefetch();
}
