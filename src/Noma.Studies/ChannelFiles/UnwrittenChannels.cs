namespace Noma.Studies.ChannelFiles;

/// <summary>Finds the realizations, or a pool's users, that the writer of an HDF5 dataset did not get to.</summary>
internal static class UnwrittenChannels
{
    private const int MaxListedRanges = 4;

    /// <summary>The realizations that were written in full; without that axis, the users.</summary>
    public static List<int> Written(ChannelArray channels, bool fromMatlab)
    {
        int count = channels.HasRealizationAxis ? channels.Realizations : channels.Users;
        bool IsMissing(int index) => Any(channels, index, channels.IsMissing);
        bool IsBlank(int index) =>
            channels.Fill == 0
                ? !Any(channels, index, (realization, user) => !channels.IsAll(0, realization, user))
                : Any(channels, index, (realization, user) => channels.IsAll(channels.Fill, realization, user));

        // Within a stored chunk only the fill value shows a gap. Zeros are also what a ray tracer gives a user without
        // a path, so they count only where something else shows that the writer stopped early.
        bool stoppedEarly =
            channels.Storage is { HasMissingChunks: true }
            || channels.Fill != 0
            || (channels.HasRealizationAxis && !fromMatlab && IsBlank(count - 1));
        return [.. Enumerable.Range(0, count).Where(index => !stoppedEarly || !(IsMissing(index) || IsBlank(index)))];
    }

    public static string Warning(List<int> written, int count, string noun)
    {
        List<string> ranges = [];
        int next = 0;
        foreach (int index in written.Append(count))
        {
            if (index > next)
            {
                ranges.Add(index == next + 1 ? $"{next}" : $"{next} to {index - 1}");
            }

            next = index + 1;
        }

        string listed =
            string.Join(", ", ranges.Take(MaxListedRanges)) + (ranges.Count > MaxListedRanges ? ", ..." : "");
        return $"The dataset is only partly written: {written.Count} of its {Plural.Of(count, noun)} hold data, and "
            + $"only those run. Left out, counting from 0: {listed}.";
    }

    /// <summary>Whether any channel of that realization passes the test; without realizations, that user's.</summary>
    private static bool Any(ChannelArray channels, int index, Func<int, int, bool> test) =>
        channels.HasRealizationAxis
            ? Enumerable.Range(0, channels.Users).Any(user => test(index, user))
            : test(0, index);
}
