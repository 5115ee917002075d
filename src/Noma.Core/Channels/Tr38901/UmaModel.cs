using Noma.Core.Configuration;
using static System.Math;

namespace Noma.Core.Channels.Tr38901;

/// <summary>The figures of 3GPP TR 38.901 for the urban macrocell.</summary>
internal sealed class UmaModel() : UrbanModel("uma", usualBsHeight: 25)
{
    private static readonly ParameterCorrelation LosCorrelation = new(
        distances: [37, 12, 30, 18, 15, 15, 15],
        [
            [1],
            [0, 1],
            [-0.4, -0.4, 1],
            [-0.5, 0, 0.4, 1],
            [-0.5, -0.2, 0.8, 0, 1],
            [0, 0, -0.2, 0.5, -0.3, 1],
            [-0.8, 0, 0, 0, 0.4, 0, 1],
        ]
    );

    // There is no K here: it correlates with nothing, and its distance is never felt.
    private static readonly ParameterCorrelation NlosCorrelation = new(
        distances: [50, 1, 40, 50, 50, 50, 50],
        [
            [1],
            [0, 1],
            [-0.4, 0, 1],
            [-0.6, 0, 0.4, 1],
            [0, 0, 0.6, 0.4, 1],
            [0, 0, -0.5, 0.5, 0, 1],
            [-0.4, 0, 0, -0.1, 0, 0, 1],
        ]
    );

    /// <summary>The breakpoint needs the array above the environment, which may reach almost up to the users.</summary>
    public override (string Message, Key[] Keys)? Conflict(Settings settings)
    {
        double userHeight = settings.Number(UrbanKeys.UserHeight);
        string message = $"uma needs bs_height_m = {BsHeight(settings)} to be at least user_height_m = {userHeight}";
        return BsHeight(settings) < userHeight
            ? (message, [UrbanKeys.BsHeight, UrbanKeys.UserHeight])
            : base.Conflict(settings);
    }

    protected override double LosProbability(Link link) =>
        (18 / link.Distance2D + Exp(-link.Distance2D / 63) * (1 - 18 / link.Distance2D)) * (1 + HighUserTerm(link));

    /// <summary>1 m with probability 1 / (1 + C), and else one of 12, 15, … up to h_UT − 1.5 m.</summary>
    protected override double DrawEnvironmentHeight(Link link, RandomStream random)
    {
        int choices = 1 + (int)Floor((link.UserHeight - 1.5 - 12) / 3);
        bool isLow = choices < 1 || random.NextDouble() < 1 / (1 + HighUserTerm(link));
        return isLow ? 1 : 12 + 3 * random.Next(choices);
    }

    protected override double LosPathLossDb(Link link)
    {
        double atOneMetre = 28 + 20 * Log10(link.CarrierGhz);
        return link.Distance2D <= link.Breakpoint
            ? atOneMetre + 22 * Log10(link.Distance3D)
            : atOneMetre + 40 * Log10(link.Distance3D) - 9 * Log10(Pow(link.Breakpoint, 2) + Pow(link.HeightGap, 2));
    }

    protected override double NlosPathLossDb(Link link) =>
        13.54 + 39.08 * Log10(link.Distance3D) + 20 * Log10(link.CarrierGhz) - 0.6 * (link.UserHeight - 1.5);

    protected override ParameterTable LosTable(Link link)
    {
        double f = FrequencyTerm(link);
        return new ParameterTable
        {
            ShadowingDeviationDb = 4,
            KFactorDb = new(9, 3.5),
            LgDs = new(-6.955 - 0.0963 * f, 0.66),
            LgAsd = new(1.06 + 0.1114 * f, 0.28),
            LgAsa = new(1.81, 0.2),
            LgZsd = new(Max(-0.5, -2.1 * link.Distance2D / 1000 - 0.01 * (link.UserHeight - 1.5) + 0.75), 0.4),
            LgZsa = new(0.95, 0.16),
            Correlation = LosCorrelation,
            Clusters = 12,
            DelayScaling = 2.5,
            ClusterAsd = 5,
            AzimuthScaling = 1.146,
            ZenithScaling = 1.104,
        };
    }

    protected override ParameterTable NlosTable(Link link)
    {
        double f = FrequencyTerm(link);
        double ofDistance = (0.208 * f - 0.782) * Log10(Max(25, link.Distance2D));
        double lgOffset = ofDistance - 0.13 * f + 2.03 - 0.07 * (link.UserHeight - 1.5);
        return new ParameterTable
        {
            ShadowingDeviationDb = 6,
            KFactorDb = null,
            LgDs = new(-6.28 - 0.204 * f, 0.39),
            LgAsd = new(1.5 - 0.1144 * f, 0.28),
            LgAsa = new(2.08 - 0.27 * f, 0.11),
            LgZsd = new(Max(-0.5, -2.1 * link.Distance2D / 1000 - 0.01 * (link.UserHeight - 1.5) + 0.9), 0.49),
            LgZsa = new(1.512 - 0.3236 * f, 0.16),
            Correlation = NlosCorrelation,
            Clusters = 20,
            DelayScaling = 2.3,
            ClusterAsd = 2,
            AzimuthScaling = 1.289,
            ZenithScaling = 1.178,
            ZodOffset = 7.66 * f - 5.96 - Pow(10, lgOffset),
        };
    }

    /// <summary>log10(f_c). Below 6 GHz the tables take 6 GHz.</summary>
    private static double FrequencyTerm(Link link) => Log10(Max(link.CarrierGhz, 6));

    /// <summary>C(d_2D, h_UT) of Table 7.4.1-1, note 1, which also raises the LOS probability.</summary>
    private static double HighUserTerm(Link link)
    {
        if (link.UserHeight <= 13 || link.Distance2D <= 18)
        {
            return 0;
        }

        double ofDistance = 5.0 / 4 * Pow(link.Distance2D / 100, 3) * Exp(-link.Distance2D / 150);
        return Pow((link.UserHeight - 13) / 10, 1.5) * ofDistance;
    }
}
