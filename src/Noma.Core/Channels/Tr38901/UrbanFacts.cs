namespace Noma.Core.Channels.Tr38901;

/// <summary>What <c>umi</c> and <c>uma</c> tell of each user, so that anyone can hold them to the standard.</summary>
internal static class UrbanFacts
{
    public static readonly UserFact PathLossDb = new("path_loss_db");
    public static readonly UserFact ShadowingDb = new("shadowing_db");
    public static readonly UserFact KFactorDb = new("k_factor_db");
    public static readonly UserFact DelaySpread = new("delay_spread");
    public static readonly UserFact Asd = new("asd_deg");
    public static readonly UserFact Asa = new("asa_deg");
    public static readonly UserFact Zsd = new("zsd_deg");
    public static readonly UserFact Zsa = new("zsa_deg");
    public static readonly UserFact RayAsd = new("ray_asd_deg");
    public static readonly UserFact RayZsd = new("ray_zsd_deg");

    public static void Record(Drop drop, int user, double pathLossDb, LargeScaleParameters drawn, Rays rays)
    {
        drop.Record(UserFact.Los, user, drawn.KFactorDb is null ? 0 : 1);
        drop.Record(PathLossDb, user, pathLossDb);
        drop.Record(ShadowingDb, user, drawn.ShadowingDb);
        drop.Record(KFactorDb, user, drawn.KFactorDb ?? double.NaN);
        drop.Record(DelaySpread, user, drawn.DelaySpread);
        drop.Record(Asd, user, drawn.Asd);
        drop.Record(Asa, user, drawn.Asa);
        drop.Record(Zsd, user, drawn.Zsd);
        drop.Record(Zsa, user, drawn.Zsa);
        drop.Record(RayAsd, user, rays.AzimuthSpread);
        drop.Record(RayZsd, user, rays.ZenithSpread);
    }
}
