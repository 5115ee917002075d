using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>Pairs the columns that a header names as real and imaginary parts, such as <c>re1,im1,re2,im2</c>.</summary>
internal static partial class PartColumns
{
    /// <summary>For each complex column, the two columns that hold it; null where the names do not speak of parts.</summary>
    public static List<(int Real, int Imaginary)>? Find(IReadOnlyList<TextCell> names, int line)
    {
        List<int> Named(Regex pattern) =>
            [.. Enumerable.Range(0, names.Count).Where(column => pattern.IsMatch(names[column].Text.Span))];
        (List<int>? real, List<int>? imaginary) = (Named(RealName()), Named(ImaginaryName()));
        if (real.Count == 0 || imaginary.Count == 0)
        {
            return null;
        }

        return
            real.Count == imaginary.Count
            && real.Union(imaginary).Count() == names.Count
            && names.Count == 2 * real.Count
            ? [.. real.Zip(imaginary)]
            : throw new ArrayFileException(
                $"The header at line {line} names real and imaginary parts beside other columns. Keep one row for each user, and only a real and an imaginary column for each antenna."
            );
    }

    [GeneratedRegex("(?<![a-z])re(al)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex RealName();

    [GeneratedRegex("(?<![a-z])im(ag(inary)?)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex ImaginaryName();
}
