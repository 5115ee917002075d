using Fastenshtein;

namespace Noma.Studies.Experiments;

internal static class Spelling
{
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        string shown = TomlText.Excerpt(name);
        return $"unknown {kind} `{shown}`; did you mean `{known.MinBy(word => Distance(shown, word))}`?";
    }

    /// <summary>`snr` is fewer edits from `seed` than from `snr_db`, but it is a part of the second.</summary>
    private static double Distance(string typed, string word) =>
        typed.Length > 2 && word.Contains(typed, StringComparison.Ordinal) ? 1.5 : Levenshtein.Distance(typed, word);
}
