using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>h = √(K/(K+1))·exp(jψ)·a(φ, θ) + √(1/(K+1))·z, with a uniform phase ψ and z ~ CN(0, I).</summary>
internal sealed class RicianModel()
    : DistanceLawModel("rician", [KFactorDb, Sector.Width, Sector.Height, .. ArrayKeys.All])
{
    public static readonly Key KFactorDb = new(
        ChannelModels.Table,
        "rician_k_db",
        ValueKind.Number(-300, 300),
        10.0,
        "rician: the direct path's power over the scattered power"
    )
    {
        Label = "Rician K-factor (dB)",
    };

    protected override Complex[] DrawChannel(User user, AntennaArray array, Settings settings, RandomStream random)
    {
        Direction direction = Sector.DrawDirection(settings, random);
        user.RecordPlace(direction, hasLos: true);

        // The scattered part has no direction, so the element's pattern acts on the direct path alone.
        double k = Decibels.ToPower(settings.Number(KFactorDb));
        double scattered = Math.Sqrt(user.PathGain / (k + 1));
        double amplitude = Math.Sqrt(k) * scattered * array.Element.Amplitude(direction);
        Complex direct = amplitude * Phasor.OfHalfTurns(2 * random.NextDouble());
        Vector<Complex> steering = array.SteeringVector(direction.Azimuth, direction.Zenith);
        return [.. steering.Select(entry => direct * entry + scattered * random.NextComplexGaussian())];
    }
}
