using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>Independent CN(0, 1) entries.</summary>
internal sealed class RayleighModel() : DistanceLawModel("rayleigh", [])
{
    protected override Complex[] DrawChannel(User user, AntennaArray array, Settings settings, RandomStream random)
    {
        double deviation = Math.Sqrt(user.PathGain);
        return [.. Enumerable.Range(0, array.Antennas).Select(_ => deviation * random.NextComplexGaussian())];
    }
}
