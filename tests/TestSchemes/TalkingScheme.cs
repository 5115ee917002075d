using Noma.Core;
using Noma.Core.Schemes;

namespace TestSchemes;

/// <summary>Prints through <see cref="Console.Out"/>, and past it as a native library would.</summary>
public sealed class TalkingScheme : INomaScheme
{
    public string Name => "talking";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        Console.WriteLine("by the console");
        using Stream output = Console.OpenStandardOutput();
        output.Write("past the console\n"u8);
        return null;
    }
}
