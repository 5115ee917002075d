namespace Noma.Core.Channels.Tr38901;

/// <summary>
/// Steps 5 to 11 of TR 38.901, section 7.5: one user's rays, of total power 1 less that of the clusters removed.
/// Angles of arrival and step 9's cross-polarisation do not show at one isotropic, vertical antenna.
/// </summary>
internal sealed class SmallScaleSteps(ParameterTable table, LargeScaleParameters drawn, RandomStream random)
{
    /// <summary>ζ, which is the same in every outdoor column of UMi and UMa.</summary>
    private const double ClusterShadowingDb = 3;

    private static readonly double MinRelativePower = Decibels.ToPower(-25);

    /// <summary>K_R, which is 0 without a line of sight.</summary>
    private readonly double _ricianK = drawn.KFactorDb is { } decibels ? Decibels.ToPower(decibels) : 0;

    private bool HasLos => drawn.KFactorDb is not null;

    /// <param name="toUser">The line of sight, whether or not it is blocked.</param>
    /// <param name="wavelengths">Its length.</param>
    public Rays DrawRays(Direction toUser, double wavelengths)
    {
        double[] powers = DrawPowers(DrawDelays());
        double[] falloff = Falloff(powers);
        double[] azimuths = DrawAzimuths(falloff, toUser.Azimuth);
        double[] zeniths = DrawZeniths(falloff, toUser.Zenith);

        // Step 11, (7.5-29) and (7.5-30).
        Rays rays = new(1 + table.Clusters * Cluster.RayCount);
        if (HasLos)
        {
            rays.Add(Math.Sqrt(_ricianK / (_ricianK + 1)), phaseTurns: -wavelengths, toUser);
        }

        // The end of step 6 removes weak clusters, and scales nothing anew.
        double minPower = MinRelativePower * powers.Max();
        double clusterZsd = table.ClusterZsd;
        for (int n = 0; n < table.Clusters; n++)
        {
            if (powers[n] >= minPower)
            {
                Cluster cluster = new(powers[n] / (_ricianK + 1), new Direction(azimuths[n], zeniths[n]));
                cluster.AddRaysTo(rays, table.ClusterAsd, clusterZsd, random);
            }
        }

        return rays;
    }

    /// <summary>Step 5, (7.5-1) and (7.5-2). The delays only shape the powers, so (7.5-4) is not needed.</summary>
    private double[] DrawDelays()
    {
        double[] delays = new double[table.Clusters];
        for (int n = 0; n < delays.Length; n++)
        {
            delays[n] = table.DelayScaling * drawn.DelaySpread * random.NextExponential();
        }

        Array.Sort(delays);
        return Array.ConvertAll(delays, delay => delay - delays[0]);
    }

    /// <summary>Step 6, (7.5-5) and (7.5-6).</summary>
    private double[] DrawPowers(double[] delays)
    {
        double decay = (table.DelayScaling - 1) / (table.DelayScaling * drawn.DelaySpread);
        double[] powers = Array.ConvertAll(delays, delay =>
            Math.Exp(-decay * delay) * Decibels.ToPower(-ClusterShadowingDb * random.NextGaussian())
        );
        double total = powers.Sum();
        return Array.ConvertAll(powers, power => power / total);
    }

    /// <summary>−ln(P_n / max P), with the direct ray's power in the first cluster as in (7.5-8).</summary>
    private double[] Falloff(double[] powers)
    {
        double[] withDirect = [powers[0] + _ricianK, .. powers[1..]];
        double max = withDirect.Max();
        return Array.ConvertAll(withDirect, power => Math.Log(max / power));
    }

    /// <summary>Step 7, (7.5-9) to (7.5-12): a wrapped Gaussian spectrum.</summary>
    private double[] DrawAzimuths(double[] falloff, double losAzimuth)
    {
        double ofLos = drawn.KFactorDb is { } k ? 1.1035 - 0.028 * k - 0.002 * k * k + 0.0001 * k * k * k : 1;
        double scaling = table.AzimuthScaling * ofLos;
        double[] offsets = Array.ConvertAll(falloff, fall => 2 * (drawn.Asd / 1.4) * Math.Sqrt(fall) / scaling);
        return Scattered(offsets, drawn.Asd, losAzimuth);
    }

    /// <summary>Step 7, (7.5-14) to (7.5-19): a Laplacian spectrum.</summary>
    private double[] DrawZeniths(double[] falloff, double losZenith)
    {
        double ofLos = drawn.KFactorDb is { } k ? 1.3086 + 0.0339 * k - 0.0077 * k * k + 0.0002 * k * k * k : 1;
        double scaling = table.ZenithScaling * ofLos;
        double[] offsets = Array.ConvertAll(falloff, fall => drawn.Zsd * fall / scaling);
        return Scattered(offsets, drawn.Zsd, losZenith + table.ZodOffset);
    }

    /// <summary>X_n · offset + Y_n + centre. With a line of sight, the first cluster is then moved onto it.</summary>
    private double[] Scattered(double[] offsets, double spread, double centre)
    {
        double[] angles = Array.ConvertAll(offsets, offset =>
            random.NextSign() * offset + spread / 7 * random.NextGaussian()
        );
        double shift = HasLos ? centre - angles[0] : centre;
        return Array.ConvertAll(angles, angle => angle + shift);
    }
}
