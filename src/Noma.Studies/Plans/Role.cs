using Noma.Core;
using Noma.Core.Schemes;

namespace Noma.Studies.Plans;

/// <summary>What a scheme does about a point's objective. Stores hold these numbers.</summary>
internal enum Role
{
    Serves = 0,

    /// <summary>It cannot serve the objective, and designs for the sum rate.</summary>
    KeepsOwnDesign = 1,

    /// <summary>It bounds the sum rate, and has no design.</summary>
    Bound = 2,

    /// <summary>It is told the objective, and we cannot know what it makes of that.</summary>
    Plugin = 3,
}

internal static class Roles
{
    public static Role Of(Scheme scheme, Objective objective) =>
        scheme switch
        {
            Bound => Role.Bound,
            { IsPlugin: true } => Role.Plugin,
            _ => scheme.Serves(objective) ? Role.Serves : Role.KeepsOwnDesign,
        };

    /// <summary>What tables say beside a scheme that is not known to serve the objective; else empty.</summary>
    public static string Mark(this Role role, Objective objective) =>
        role switch
        {
            _ when objective == Objective.SumRate => "",
            Role.KeepsOwnDesign => $"own design, not for {objective.Name()}",
            Role.Bound => "bounds only the sum rate",
            Role.Plugin => $"plug-in, told {objective.Name()}",
            _ => "",
        };

    /// <summary>What the scheme maximises or bounds; null if that is not known.</summary>
    public static Objective? Aim(this Role role, Objective objective) =>
        role switch
        {
            Role.Serves => objective,
            Role.Plugin => null,
            _ => Objective.SumRate,
        };
}
