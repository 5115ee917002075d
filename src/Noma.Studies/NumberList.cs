namespace Noma.Studies;

internal static class NumberList
{
    /// <summary>Rising numbers with their runs shortened, such as "0-5, 7, 8".</summary>
    public static string Of(IEnumerable<int> rising)
    {
        // Within a run, each number exceeds its place by the same amount.
        IEnumerable<int[]> runs = rising
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => run.ToArray());
        return string.Join(", ", runs.Select(run => run.Length > 2 ? $"{run[0]}-{run[^1]}" : string.Join(", ", run)));
    }
}
