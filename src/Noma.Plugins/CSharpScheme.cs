using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Plugins;

/// <summary>An assembly as it was loaded.</summary>
internal sealed record AssemblyBuild(string Hash, string Path, FileStamp Stamp);

/// <summary>Runs a user's C# class like a scheme of ours. Its revision is the hash of its build.</summary>
internal sealed class CSharpScheme(
    string name,
    AssemblyBuild build,
    bool isFullyDigital,
    Func<Problem, Random, Proposal> propose
) : StatelessScheme(name, revision: 0, Access.Noma.Keys())
{
    public override string Revision => BuildingBlocks.PluginRevision(build.Hash);

    public override bool IsFullyDigital => isFullyDigital;

    public override bool IsPlugin => true;

    public override bool IsOutdated => FileStamp.Of(build.Path) != build.Stamp;

    public static CSharpScheme Of(Func<INomaScheme> create, AssemblyBuild build) =>
        new(create().Name, build, isFullyDigital: false, (problem, random) =>
            Proposal.Of(create().Solve(problem, random))
        );

    public static CSharpScheme Of(Func<ITransmissionScheme> create, AssemblyBuild build)
    {
        ITransmissionScheme sample = create();
        return new(sample.Name, build, sample.IsFullyDigital, (problem, random) =>
            Proposal.Of(create().Solve(problem, random))
        );
    }

    public override Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        Proposal proposal = propose(estimate, random);

        // Otherwise it would have N RF chains, and EE would count M.
        if (!IsFullyDigital && proposal.Transmission?.Slots.Any(slot => slot.Analog is null) == true)
        {
            throw new ArgumentException(
                "the transmission is not valid: a slot has no analog precoder, and the scheme's IsFullyDigital is false"
            );
        }

        return proposal;
    }
}
