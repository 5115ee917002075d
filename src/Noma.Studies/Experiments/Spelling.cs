using Fastenshtein;

namespace Noma.Studies.Experiments;

internal static class Spelling
{
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        string shown = TomlText.Excerpt(name);

        // `snr` is fewer edits from `seed` than from `snr_db`, but it is a part of the second.
        string nearest = known.MinBy(word =>
            shown.Length > 2 && word.Contains(shown, StringComparison.Ordinal) ? 1.5 : Levenshtein.Distance(shown, word)
        )!;
        return $"unknown {kind} `{shown}`; did you mean `{nearest}`?";
    }
}
