namespace Noma.Core.Evaluation;

/// <summary>The rates within one slot, before its share of the time.</summary>
internal static class SlotRates
{
    /// <summary>Each user's rate: the sum of their parts of the streams' rates.</summary>
    /// <param name="slot">What is sent.</param>
    /// <param name="gains">For each user who decodes anything, their gain on each stream's beam.</param>
    /// <param name="decoding">Whose SINR limits a stream.</param>
    /// <param name="residual">The share of a cancelled stream's power that remains.</param>
    public static double[] OfUsers(
        Slot slot,
        IReadOnlyDictionary<int, double[]> gains,
        Decoding decoding,
        double residual
    )
    {
        double[] sinr = StreamSinr(slot, gains, decoding, residual);
        double[] rate = new double[slot.Decodes.Count];
        for (int user = 0; user < rate.Length; user++)
        {
            foreach (int stream in slot.Decodes[user].Where(stream => slot.Owners[stream, user] > 0))
            {
                rate[user] += slot.Owners[stream, user] * Math.Log2(1 + sinr[stream]);
            }
        }

        return rate;
    }

    /// <summary>Each stream's rate; 0 for one that nobody decodes. See <see cref="OfUsers"/>.</summary>
    public static double[] OfStreams(
        Slot slot,
        IReadOnlyDictionary<int, double[]> gains,
        Decoding decoding,
        double residual
    ) =>
        [
            .. StreamSinr(slot, gains, decoding, residual)
                .Select(sinr => double.IsFinite(sinr) ? Math.Log2(1 + sinr) : 0),
        ];

    /// <summary>A stream can carry no more than the worst of those who decode it can take.</summary>
    private static double[] StreamSinr(
        Slot slot,
        IReadOnlyDictionary<int, double[]> gains,
        Decoding decoding,
        double residual
    )
    {
        double[] power = [.. slot.Power];
        double[] lowest = [.. power.Select(_ => double.PositiveInfinity)];
        foreach ((int user, double[] gain) in gains)
        {
            double[] remaining = new double[power.Length];
            Array.Fill(remaining, 1);
            foreach (int stream in slot.Decodes[user])
            {
                if (decoding == Decoding.Checked || slot.Owners[stream, user] > 0)
                {
                    lowest[stream] = Math.Min(lowest[stream], Sinr.Of(stream, gain, power, remaining));
                }

                remaining[stream] = residual;
            }
        }

        return lowest;
    }
}
