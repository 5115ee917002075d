using static System.Math;

namespace Noma.Core.Channels.Tr38901;

/// <summary>The figures of 3GPP TR 38.901 for the urban microcell, "UMi - Street Canyon".</summary>
internal sealed class UmiModel() : UrbanModel("umi", usualBsHeight: 10)
{
    private static readonly ParameterCorrelation LosCorrelation = new(
        distances: [10, 15, 7, 8, 8, 12, 12],
        [
            [1],
            [0.5, 1],
            [-0.4, -0.7, 1],
            [-0.5, -0.2, 0.5, 1],
            [-0.4, -0.3, 0.8, 0.4, 1],
            [0, 0, 0, 0.5, 0, 1],
            [0, 0, 0.2, 0.3, 0, 0, 1],
        ]
    );

    // There is no K here: it correlates with nothing, and its distance is never felt.
    private static readonly ParameterCorrelation NlosCorrelation = new(
        distances: [13, 1, 10, 10, 9, 10, 10],
        [
            [1],
            [0, 1],
            [-0.7, 0, 1],
            [0, 0, 0, 1],
            [-0.4, 0, 0.4, 0, 1],
            [0, 0, -0.5, 0.5, 0, 1],
            [0, 0, 0, 0.5, 0.2, 0, 1],
        ]
    );

    protected override double LosProbability(Link link) =>
        18 / link.Distance2D + Exp(-link.Distance2D / 36) * (1 - 18 / link.Distance2D);

    protected override double LosPathLossDb(Link link)
    {
        double atOneMetre = 32.4 + 20 * Log10(link.CarrierGhz);
        return link.Distance2D <= link.Breakpoint
            ? atOneMetre + 21 * Log10(link.Distance3D)
            : atOneMetre + 40 * Log10(link.Distance3D) - 9.5 * Log10(Pow(link.Breakpoint, 2) + Pow(link.HeightGap, 2));
    }

    protected override double NlosPathLossDb(Link link) =>
        22.4 + 35.3 * Log10(link.Distance3D) + 21.3 * Log10(link.CarrierGhz) - 0.3 * (link.UserHeight - 1.5);

    protected override ParameterTable LosTable(Link link)
    {
        double f = FrequencyTerm(link);
        return new ParameterTable
        {
            ShadowingDeviationDb = 4,
            KFactorDb = new(9, 5),
            LgDs = new(-0.24 * f - 7.14, 0.38),
            LgAsd = new(-0.05 * f + 1.21, 0.41),
            LgAsa = new(-0.08 * f + 1.73, 0.014 * f + 0.28),
            LgZsd = new(Max(-0.21, -14.8 * link.Distance2D / 1000 + 0.01 * Abs(link.HeightGap) + 0.83), 0.35),
            LgZsa = new(-0.1 * f + 0.73, -0.04 * f + 0.34),
            Correlation = LosCorrelation,
            Clusters = 12,
            DelayScaling = 3,
            ClusterAsd = 3,
            AzimuthScaling = 1.146,
            ZenithScaling = 1.104,
        };
    }

    protected override ParameterTable NlosTable(Link link)
    {
        double f = FrequencyTerm(link);
        return new ParameterTable
        {
            ShadowingDeviationDb = 7.82,
            KFactorDb = null,
            LgDs = new(-0.24 * f - 6.83, 0.16 * f + 0.28),
            LgAsd = new(-0.23 * f + 1.53, 0.11 * f + 0.33),
            LgAsa = new(-0.08 * f + 1.81, 0.05 * f + 0.3),
            LgZsd = new(Max(-0.5, -3.1 * link.Distance2D / 1000 + 0.01 * Max(-link.HeightGap, 0) + 0.2), 0.35),
            LgZsa = new(-0.04 * f + 0.92, -0.07 * f + 0.41),
            Correlation = NlosCorrelation,
            Clusters = 19,
            DelayScaling = 2.1,
            ClusterAsd = 10,
            AzimuthScaling = 1.273,
            ZenithScaling = 1.184,
            ZodOffset = -Pow(10, -1.5 * Log10(Max(10, link.Distance2D)) + 3.3),
        };
    }

    /// <summary>log10(1 + f_c). Below 2 GHz the table takes 2 GHz.</summary>
    private static double FrequencyTerm(Link link) => Log10(1 + Max(link.CarrierGhz, 2));
}
