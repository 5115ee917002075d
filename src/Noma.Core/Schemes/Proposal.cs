namespace Noma.Core.Schemes;

/// <summary>What a scheme hands to the evaluator: a design of groups, any other transmission, or neither.</summary>
internal sealed record Proposal
{
    private Proposal() { }

    public static Proposal None { get; } = new();

    public NomaDesign? Design { get; private init; }

    /// <summary>How the users of one of the design's groups share its beam.</summary>
    public Access Access { get; private init; }

    public Transmission? Transmission { get; private init; }

    /// <summary>A search's own best score after each iteration. It is drawn, and never counted.</summary>
    public IReadOnlyList<double>? Convergence { get; init; }

    public static Proposal Of(NomaDesign? design, Access access = Access.Noma) =>
        new() { Design = design, Access = access };

    public static Proposal Of(Transmission? transmission) => new() { Transmission = transmission };
}
