using System.Text.RegularExpressions;

namespace Noma.Formats;

/// <summary>
/// Pairs the names of real and imaginary parts: H_re and H_im, realH and imagH, Hr and Hi, I0 and Q0.
/// </summary>
internal static partial class PartNames
{
    private static readonly (string Real, string Imaginary)[] Spellings =
    [
        ("real", "imag"),
        ("real", "imaginary"),
        ("real", "img"),
        ("real", "im"),
        ("re", "im"),
        ("re", "imag"),
        ("inphase", "quadrature"),
        ("in_phase", "quadrature"),
        ("in-phase", "quadrature"),
        ("r", "i"),
        ("i", "q"),
    ];

    /// <summary>
    /// The places of the names that differ only in the word for the part, in the order of the real ones.
    /// </summary>
    public static List<(int Real, int Imaginary)> Pairs(IReadOnlyList<string> names)
    {
        List<(int Real, int Imaginary)> pairs = [];
        HashSet<int> taken = [];
        foreach ((string realWord, string imaginaryWord) in Spellings)
        {
            ILookup<string, int> imaginaryParts = Stems(names, imaginaryWord)
                .ToLookup(part => part.Stem, part => part.Place);
            foreach ((string stem, int real) in Stems(names, realWord))
            {
                int imaginary = imaginaryParts[stem].FirstOrDefault(place => !taken.Contains(place), -1);
                if (imaginary >= 0 && taken.Add(real))
                {
                    taken.Add(imaginary);
                    pairs.Add((real, imaginary));
                }
            }
        }

        pairs.Sort();
        return pairs;
    }

    /// <summary>Finds re or real as a word of its own.</summary>
    [GeneratedRegex("(?<![a-z])re(al)?(?![a-z])", RegexOptions.IgnoreCase)]
    public static partial Regex RealWord();

    /// <summary>Finds im, imag or imaginary as a word of its own.</summary>
    [GeneratedRegex("(?<![a-z])im(ag(inary)?)?(?![a-z])", RegexOptions.IgnoreCase)]
    public static partial Regex ImaginaryWord();

    /// <summary>Each name with a mark in place of the word, once for each place where the word stands in it.</summary>
    private static IEnumerable<(string Stem, int Place)> Stems(IReadOnlyList<string> names, string word)
    {
        for (int place = 0; place < names.Count; place++)
        {
            string name = names[place];
            int start = name.IndexOf(word, StringComparison.OrdinalIgnoreCase);
            while (start >= 0)
            {
                yield return ($"{name[..start]}\0{name[(start + word.Length)..]}", place);
                start = name.IndexOf(word, start + 1, StringComparison.OrdinalIgnoreCase);
            }
        }
    }
}
