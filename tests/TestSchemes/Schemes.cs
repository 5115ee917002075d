using MatchedBeams;
using Noma.Core;
using Noma.Core.Schemes;

namespace TestSchemes;

/// <summary>
/// Lets a test strike at a known moment. While the working folder has a file named "hold", a fifth of the draws wait,
/// and their process says so with a folder named "held-PID".
/// </summary>
public sealed class HeldScheme : INomaScheme
{
    public string Name => "held";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        if (random.Next(5) == 0 && File.Exists("hold"))
        {
            Directory.CreateDirectory($"held-{Environment.ProcessId}");
            while (File.Exists("hold"))
            {
                Thread.Sleep(50);
            }
        }

        return new MatchedBeamsScheme().Solve(problem, random);
    }
}

public sealed class ThrowingScheme : INomaScheme
{
    public string Name => "throwing";

    public NomaDesign? Solve(Problem problem, Random random) => throw new NotSupportedException("boom");
}

/// <summary>Fails in a process that has SHORT_OF_MEMORY set, and is <see cref="HeldScheme"/> elsewhere.</summary>
public sealed class HungryScheme : INomaScheme
{
    public string Name => "hungry";

    public NomaDesign? Solve(Problem problem, Random random) =>
        Environment.GetEnvironmentVariable("SHORT_OF_MEMORY") is null
            ? new HeldScheme().Solve(problem, random)
            : throw new InsufficientMemoryException();
}

/// <summary>Designs for channels a thousand times stronger than the true ones.</summary>
public sealed class BoastingScheme : INomaScheme
{
    public string Name => "boasting";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        problem.Channels.MapInplace(entry => 1000 * entry);
        return new MatchedBeamsScheme().Solve(problem, random);
    }
}
