using Noma.Formats;
using Noma.Formats.Text;
using static Noma.Studies.ChannelFiles.AxisLayout;

namespace Noma.Studies.ChannelFiles;

/// <summary>Text has only rows and columns. Labels, blocks of rows and pairs of columns give it further axes.</summary>
internal static class TableAxes
{
    public static AxisHint? Hint(NumericArray array) =>
        array.Table?.Axes is { } labels ? new([.. labels.Select(RoleOf)], [], KnowsAntennas: true) : null;

    /// <summary>
    /// Splits rows into blocks and columns into parts, where <c>axes</c> names more than the table has.
    /// </summary>
    public static (NumericArray Array, string[]? Roles) Unfold(NumericArray array, string[]? roles)
    {
        if (array.Table is not { } table || roles is null || roles.Length <= array.Shape.Count)
        {
            return (array, roles);
        }

        List<long> shape = [.. array.Shape];
        if (table.Axes is null && roles.Contains(Realization))
        {
            int blocks = CountBlocks(table.BlockHeights, roles);
            shape = [blocks, shape[0] / blocks, shape[1]];
            roles = [Realization, .. roles.Where(role => role != Realization)];
        }

        int reim = Array.IndexOf(roles, Reim);
        if (reim >= 0 && roles.Length == shape.Count + 1 && !array.IsComplex)
        {
            // Last, the parts alternate; elsewhere, the axis that follows holds the real parts first.
            int halved = Math.Min(reim, shape.Count - 1);
            if (shape[halved] % 2 != 0)
            {
                throw new InputException(
                    $"{KeyOf(roles)} pairs real and imaginary parts, but the table is {ArraySize.Format(shape)}, and "
                        + $"{shape[halved]} is odd. If a column labels the rows, name the columns in a header."
                );
            }

            shape[halved] /= 2;
            shape.Insert(reim, 2);
        }

        return (array.Reshaped(shape), roles);
    }

    /// <summary>Null unless several blocks of rows were read as one matrix.</summary>
    public static string? BlocksWarning(NumericArray array, AxisLayout layout)
    {
        if (array.Table?.BlockHeights is not { Count: > 1 } heights || layout.AxisOf(Realization) is not null)
        {
            return null;
        }

        if (heights.Min() == 1)
        {
            return null;
        }

        string found = $"The text has {heights.Count} blocks of rows, which were read as one matrix.";
        string key = KeyOf([Realization, .. layout.Roles]);
        return heights.Distinct().Count() == 1
            ? $"{found} If each block is a realization, set {key}."
            : $"{found} They have {heights.Min()} to {heights.Max()} rows; as realizations they would need the same.";
    }

    private static string RoleOf(RowLabel label) =>
        label switch
        {
            RowLabel.Realization => Realization,
            RowLabel.User => User,
            _ => Antenna,
        };

    private static int CountBlocks(IReadOnlyList<int> heights, string[] roles)
    {
        if (heights.Count == 1)
        {
            throw new InputException(
                $"{KeyOf(roles)} names realizations, but the text is one block of {Plural.Of(heights[0], "row")}. "
                    + "Put an empty line between realizations, or add a column headed realization."
            );
        }

        if (heights.Distinct().Count() > 1)
        {
            throw new InputException(
                $"{KeyOf(roles)} takes each block of rows as a realization, but the {heights.Count} blocks have "
                    + $"{heights.Min()} to {heights.Max()} rows. Give each the same number."
            );
        }

        return heights.Count;
    }
}
