using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Swarm;

namespace Noma.Bench;

/// <summary>The swarm's stages on one block of particles at the paper's size, at this machine's vector width.</summary>
[MemoryDiagnoser]
public class StageBench
{
    private readonly IStages _stages = SwarmSearch.NativeLanes switch
    {
        16 => new Stages<Lanes512>(),
        8 => new Stages<Lanes256>(),
        _ => new Stages<Lanes128>(),
    };

    internal static IConfig Config =>
        DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));

    /// <summary>The update of P_best, the move and the projection.</summary>
    [Benchmark]
    public void Move() => _stages.Move();

    /// <summary>The projection on its own.</summary>
    [Benchmark]
    public void Project() => _stages.Project();

    /// <summary>The whole fitness function.</summary>
    [Benchmark]
    public void Score() => _stages.Score();

    /// <summary>HᴴA, the largest part of the score.</summary>
    [Benchmark]
    public void EffectiveChannels() => _stages.EffectiveChannels();
}
