using Noma.Core.Schemes;
using Noma.Studies.Experiments;

namespace Noma.Studies;

/// <summary>Why a solve failed: the cause in the first line, and a script's traceback below it.</summary>
internal static class FailureText
{
    // The text travels in one network frame with a batch's outcomes.
    private const int MaxLength = 3000;
    private const int MaxLineLength = 500;

    public static string Of(Exception error) => Clean(error is SchemeException ? error.Message : OfUnexpected(error));

    /// <summary>
    /// One line that begins with the innermost cause, since a wrapper says only that, for instance, a type initializer
    /// threw.
    /// </summary>
    public static string OfUnexpected(Exception error)
    {
        Exception cause = error;
        while (cause.InnerException is { } inner)
        {
            cause = inner;
        }

        return cause == error ? Named(error) : $"{Named(cause)} (behind {Named(error)})";
    }

    public static string Cause(string text) => text.Split('\n')[0];

    /// <summary>Safe to print. Where it is too long, the middle goes: tracebacks differ in which end matters.</summary>
    public static string Clean(string text)
    {
        IEnumerable<string> lines = text.ReplaceLineEndings("\n").Split('\n');
        string clean = string.Join('\n', lines.Select(line => TomlText.Excerpt(line, MaxLineLength)));
        const string Gap = "\n...\n";
        int half = (MaxLength - Gap.Length) / 2;
        return clean.Length <= MaxLength ? clean : clean[..half] + Gap + clean[^half..];
    }

    private static string Named(Exception error) =>
        $"{error.GetType().Name}: {error.Message.Trim().ReplaceLineEndings(" ")}";
}
