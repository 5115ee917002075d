using Akka.Configuration;
using Noma.Studies;

namespace Noma.Actors.Clustering;

/// <summary>
/// Reads the user's Akka settings. Akka's parser hangs on mismatched brackets, drops what follows a stray brace and
/// overflows the stack on some substitutions, so the text is checked before it gets there.
/// </summary>
internal static class HoconFile
{
    private const int MaxDepth = 32;

    public static Config Read(string path) => Parse(SmallTextFile.Read(path, "HOCON file", 1 << 20), path);

    public static Config Parse(string text, string path)
    {
        text = text.ReplaceLineEndings("\n");
        Check(text, path);
        Task<Config> parsing = Task.Factory.StartNew(
            () => ConfigurationFactory.ParseString(text),
            TaskCreationOptions.LongRunning
        );
        try
        {
            Config config = parsing.Wait(TimeSpan.FromSeconds(5))
                ? parsing.Result
                : throw new InputException($"{path}: this is not valid HOCON");
            return config.IsEmpty || config.HasPath("akka")
                ? config
                : throw new InputException($"{path}: it sets nothing under `akka` (HOCON keys are case-sensitive)");
        }
        catch (AggregateException error)
        {
            throw new InputException($"{path}: this is not valid HOCON: {error.GetBaseException().Message}", error);
        }
    }

    private static void Check(string text, string path)
    {
        InputException Fault(int at, string message) =>
            new($"{path}, line {text.AsSpan(0, at).Count('\n') + 1}: {message}");

        Stack<int> open = [];
        bool lineStart = true;
        for (int i = 0; i < text.Length; i++)
        {
            ReadOnlySpan<char> rest = text.AsSpan(i);
            if (rest is ['#', ..] or ['/', '/', ..])
            {
                i += rest.IndexOf('\n') is >= 0 and var end ? end - 1 : rest.Length;
            }
            else if (rest[0] == '"')
            {
                i += QuotedLength(rest) is > 0 and var length
                    ? length - 1
                    : throw Fault(i, "this quote is never closed");
            }
            else if (rest is ['$', '{', ..] || (lineStart && rest.StartsWith("include ")))
            {
                throw Fault(i, "substitutions (${...}) and includes are not supported; write the value out");
            }
            else if (rest[0] is '{' or '[')
            {
                open.Push(open.Count < MaxDepth ? i : throw Fault(i, $"nested more than {MaxDepth} deep"));
            }
            else if (
                rest[0] is '}' or ']'
                && !(open.TryPop(out int start) && text[start] == (rest[0] == '}' ? '{' : '['))
            )
            {
                throw Fault(i, $"this {rest[0]} has no partner");
            }
            else if (
                rest[0] is ']' or '}'
                && (rest[0], rest[1..].TrimStart(" \t") is [var next, ..] ? next : ' ') is (']', '{') or ('}', '[')
            )
            {
                throw Fault(i, "a list and an object cannot be joined");
            }

            lineStart = rest[0] is '\n' or '{' or ',' || (lineStart && char.IsWhiteSpace(rest[0]));
        }

        if (open.TryPeek(out int unclosed))
        {
            throw Fault(unclosed, $"this {text[unclosed]} is never closed");
        }

        if (
            text.Split('\n').Index().FirstOrDefault(line => line.Item.AsSpan().Count('.') > 256) is
            { Item: not null } dotted
        )
        {
            throw new InputException($"{path}, line {dotted.Index + 1}: the key is nested too deep");
        }
    }

    /// <summary>With both quotes; 0 if the string does not end.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("\"\"\""))
        {
            return text[3..].IndexOf("\"\"\"") is >= 0 and var end ? end + 6 : 0;
        }

        for (int i = 1; i < text.Length && text[i] != '\n'; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == '"')
            {
                return i + 1;
            }
        }

        return 0;
    }
}
