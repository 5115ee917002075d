namespace Noma.Core.Channels;

/// <summary>What the base station knows of a realization.</summary>
internal static class ChannelEstimate
{
    /// <summary>Perfect CSI. It is a copy, so a scheme that scales it cannot change what it is judged on.</summary>
    public static Problem Of(Problem truth) =>
        new(truth.Channels.Clone(), truth.Network, truth.TotalPower, truth.MinRate)
        {
            Decoding = truth.Decoding,
            Params = truth.Params,
        };
}
