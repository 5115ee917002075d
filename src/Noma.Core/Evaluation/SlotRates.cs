namespace Noma.Core.Evaluation;

/// <summary>The rates within one slot, before its share of the time.</summary>
internal static class SlotRates
{
    /// <summary>Each user's rate: the sum of their parts of the streams' rates.</summary>
    /// <param name="slot">What is sent.</param>
    /// <param name="gains">For each user who decodes anything, their gain on each stream's beam.</param>
    /// <param name="decoding">Whose SINR limits a stream.</param>
    public static double[] OfUsers(Slot slot, IReadOnlyDictionary<int, double[]> gains, Decoding decoding)
    {
        double[] sinr = StreamSinr(slot, gains, decoding);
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

    /// <summary>A stream can carry no more than the worst of those who decode it can take.</summary>
    private static double[] StreamSinr(Slot slot, IReadOnlyDictionary<int, double[]> gains, Decoding decoding)
    {
        double[] power = [.. slot.Power];
        double[] lowest = [.. power.Select(_ => double.PositiveInfinity)];
        foreach ((int user, double[] gain) in gains)
        {
            bool[] cancelled = new bool[power.Length];
            foreach (int stream in slot.Decodes[user])
            {
                if (decoding == Decoding.Checked || slot.Owners[stream, user] > 0)
                {
                    lowest[stream] = Math.Min(lowest[stream], Sinr.Of(stream, gain, power, cancelled));
                }

                cancelled[stream] = true;
            }
        }

        return lowest;
    }
}
