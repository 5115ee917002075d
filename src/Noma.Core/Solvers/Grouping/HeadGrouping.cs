using Noma.Core.Channels;

namespace Noma.Core.Grouping;

/// <summary>Chooses strong users who are far apart, as the heads that the `head-steered` beams aim at.</summary>
internal static class HeadGrouping
{
    public static int[] ChooseHeads(Matrix<Complex> channels, int count, double threshold)
    {
        Matrix<double> correlation = Correlation.OfRows(channels);
        double[] strength = channels.RowPowers();
        List<int> rest = [.. Enumerable.Range(0, channels.RowCount).OrderByDescending(user => strength[user])];
        List<int> heads = [];
        while (heads.Count < count)
        {
            int apart = rest.FindIndex(user => heads.TrueForAll(head => correlation[user, head] < threshold));
            if (apart < 0 && threshold <= 0.999)
            {
                threshold += (1 - threshold) / 10;
                continue;
            }

            heads.Add(rest[Math.Max(apart, 0)]);
            rest.Remove(heads[^1]);
        }

        return [.. heads];
    }
}
