namespace Noma.Formats.Text;

/// <summary>What a column can label.</summary>
internal enum RowLabel
{
    Realization,
    User,
    Antenna,
}

/// <summary>What delimited text says about its array, beyond the numbers.</summary>
internal sealed record TableFacts
{
    /// <summary>The meaning of each axis, where label columns gave the array its shape.</summary>
    public IReadOnlyList<RowLabel>? Axes { get; init; }

    /// <summary>The number of rows in each of the blocks that empty lines or comments set apart.</summary>
    public IReadOnlyList<int> BlockHeights { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>True where the first release took other channels from this text, so its outcomes do not hold.</summary>
    public bool IsCorrected { get; init; }

    /// <summary>Blocks end where the rows stand further apart than elsewhere, so double spacing makes none.</summary>
    public static List<int> Blocks(IReadOnlyList<int> lineOfRow)
    {
        int[] gaps = [.. lineOfRow.Skip(1).Select((line, row) => line - lineOfRow[row])];
        bool isEven = gaps.Distinct().Count() <= 1;
        int gapWithinBlock = isEven ? 1 : gaps.Min();
        List<int> heights = [1];
        foreach (int gap in gaps)
        {
            if (gap > gapWithinBlock)
            {
                heights.Add(0);
            }

            heights[^1]++;
        }

        return heights;
    }
}
