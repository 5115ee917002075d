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
    private const int MaxDotsInLine = 256;

    public static Config Read(string path) => Parse(SmallTextFile.Read(path, "HOCON file", 1 << 20), path);

    public static Config Parse(string text, string path)
    {
        text = text.ReplaceLineEndings("\n");
        CheckSyntax(text, path);
        CheckKeyDepth(text, path);
        Task<Config> parsing = Task.Factory.StartNew(
            () => ConfigurationFactory.ParseString(text),
            TaskCreationOptions.LongRunning
        );
        try
        {
            if (!parsing.Wait(TimeSpan.FromSeconds(5)))
            {
                throw new InputException($"{path}: this is not valid HOCON");
            }

            Config config = parsing.Result;
            if (!config.IsEmpty && !config.HasPath("akka"))
            {
                throw new InputException($"{path}: it sets nothing under `akka` (HOCON keys are case-sensitive)");
            }

            return config;
        }
        catch (AggregateException error)
        {
            throw new InputException($"{path}: this is not valid HOCON: {error.GetBaseException().Message}", error);
        }
    }

    private static void CheckSyntax(string text, string path)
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
                int lineEnd = rest.IndexOf('\n');
                i += lineEnd >= 0 ? lineEnd - 1 : rest.Length;
            }
            else if (rest[0] == '"')
            {
                int length = QuotedLength(rest);
                if (length == 0)
                {
                    throw Fault(i, "this quote is never closed");
                }

                i += length - 1;
            }
            else if (rest is ['$', '{', ..] || (lineStart && rest.StartsWith("include ")))
            {
                throw Fault(i, "substitutions (${...}) and includes are not supported; write the value out");
            }
            else if (rest[0] is '{' or '[')
            {
                if (open.Count >= MaxDepth)
                {
                    throw Fault(i, $"nested more than {MaxDepth} deep");
                }

                open.Push(i);
            }
            else if (rest[0] is '}' or ']')
            {
                char partner = rest[0] == '}' ? '{' : '[';
                if (!open.TryPop(out int start) || text[start] != partner)
                {
                    throw Fault(i, $"this {rest[0]} has no partner");
                }

                char otherKind = partner == '{' ? '[' : '{';
                if (rest[1..].TrimStart(" \t").StartsWith(otherKind))
                {
                    throw Fault(i, "a list and an object cannot be joined");
                }
            }

            lineStart = rest[0] is '\n' or '{' or ',' || (lineStart && char.IsWhiteSpace(rest[0]));
        }

        if (open.TryPeek(out int unclosed))
        {
            throw Fault(unclosed, $"this {text[unclosed]} is never closed");
        }
    }

    private static void CheckKeyDepth(string text, string path)
    {
        foreach ((int index, string line) in text.Split('\n').Index())
        {
            if (line.AsSpan().Count('.') > MaxDotsInLine)
            {
                throw new InputException($"{path}, line {index + 1}: the key is nested too deep");
            }
        }
    }

    /// <summary>With both quotes; 0 if the string does not end.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("\"\"\""))
        {
            int inside = text[3..].IndexOf("\"\"\"");
            return inside >= 0 ? inside + 6 : 0;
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
