namespace Noma.Core.Schemes;

internal static class BuiltInSchemes
{
    public static IReadOnlyList<Scheme> All { get; } =
    [
        new SwarmScheme("bc-pso", Access.Noma, graded: false),
        new SwarmScheme("bc-pso-ideal", Access.IdealNoma, graded: false),
        new SwarmScheme("bc-pso-graded", Access.Noma, graded: true),
        new HeadSteeredScheme("head-steered", Access.Noma),
        new HeadSteeredScheme("fdma", Access.Fdma),
        new TdmaScheme(),
        new DigitalScheme(),
        new JointGradientScheme(),
        new SdmaScheme(),
        new RateSplittingScheme(),
        new DigitalLinearScheme(),
        new UpperBound(),
        new CapacityBound(),
    ];

    /// <summary>Plug-ins could have these names before our schemes did, and so still take their place.</summary>
    public static bool GivesWay(Scheme scheme) =>
        scheme is SdmaScheme or RateSplittingScheme or DigitalLinearScheme or CapacityBound;

    public static Scheme? Find(string name) => All.FirstOrDefault(scheme => scheme.Name == name);
}
