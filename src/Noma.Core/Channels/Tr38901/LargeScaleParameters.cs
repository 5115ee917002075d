namespace Noma.Core.Channels.Tr38901;

/// <summary>Step 4 of TR 38.901, section 7.5, for one user. Angle spreads are in degrees.</summary>
/// <param name="ShadowingDb">SF. As in the standard, a positive one means more received power.</param>
/// <param name="KFactorDb">Null without a line of sight.</param>
/// <param name="DelaySpread">DS in seconds.</param>
/// <param name="Asd">The azimuth spread of departure.</param>
/// <param name="Asa">The azimuth spread of arrival.</param>
/// <param name="Zsd">The zenith spread of departure.</param>
/// <param name="Zsa">The zenith spread of arrival.</param>
internal sealed record LargeScaleParameters(
    double ShadowingDb,
    double? KFactorDb,
    double DelaySpread,
    double Asd,
    double Asa,
    double Zsd,
    double Zsa
)
{
    private const double MaxAzimuthSpread = 104;
    private const double MaxZenithSpread = 52;

    /// <param name="table">Their distributions.</param>
    /// <param name="independent">An N(0, 1) value for each of the seven.</param>
    public static LargeScaleParameters Of(ParameterTable table, double[] independent)
    {
        double[] score = Array.ConvertAll(table.Correlation.Root, Correlated);
        return new LargeScaleParameters(
            ShadowingDb: table.ShadowingDeviationDb * score[0],
            KFactorDb: table.KFactorDb?.At(score[1]),
            DelaySpread: Math.Pow(10, table.LgDs.At(score[2])),
            Asd: Math.Min(Math.Pow(10, table.LgAsd.At(score[3])), MaxAzimuthSpread),
            Asa: Math.Min(Math.Pow(10, table.LgAsa.At(score[4])), MaxAzimuthSpread),
            Zsd: Math.Min(Math.Pow(10, table.LgZsd.At(score[5])), MaxZenithSpread),
            Zsa: Math.Min(Math.Pow(10, table.LgZsa.At(score[6])), MaxZenithSpread)
        );

        double Correlated(double[] weights) => weights.Zip(independent, (weight, value) => weight * value).Sum();
    }
}
