using Noma.Core.Channels;

namespace Noma.Core.Grouping;

/// <summary>
/// Chooses strong users with weakly correlated channels, as the cluster heads that the `head-steered` beams aim at.
/// </summary>
internal static class HeadGrouping
{
    private const double MaxThreshold = 0.999;

    /// <summary>
    /// Again and again, takes the user of largest ‖h‖ whose correlation with every head so far is below the threshold.
    /// </summary>
    public static int[] ChooseHeads(Matrix<Complex> channels, int count, double threshold)
    {
        double[,] correlation = Correlation.OfRows(channels);
        double[] channelGain = channels.RowPowers();
        List<int> candidates = [.. Enumerable.Range(0, channels.RowCount).OrderByDescending(user => channelGain[user])];
        List<int> heads = [];
        while (heads.Count < count)
        {
            int index = candidates.FindIndex(user => heads.TrueForAll(head => correlation[user, head] < threshold));
            if (index < 0 && threshold <= MaxThreshold)
            {
                // Nobody passes, so the threshold moves a tenth of the way to 1.
                threshold += (1 - threshold) / 10;
                continue;
            }

            // If nobody passes even the highest threshold, the strongest candidate is taken.
            int chosen = index < 0 ? candidates[0] : candidates[index];
            heads.Add(chosen);
            candidates.Remove(chosen);
        }

        return [.. heads];
    }
}
