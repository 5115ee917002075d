using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Noma.Studies.Experiments;

/// <summary>Flattens a TOML text into its values, each with its path and origin.</summary>
internal sealed class TomlReader(Func<int, string> originOfLine, string folder)
{
    private static readonly TomlSerializerOptions Options = new() { MaxDepth = 8 };

    /// <summary>Null if the text is not one TOML value.</summary>
    public static object? SingleValue(string text)
    {
        try
        {
            return new TomlReader(_ => "", "").Read($"x = {text}") is [GivenValue only] ? only.Value : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The values in the order written. A table's header comes before them, as a value of its own.</summary>
    public List<GivenValue> Read(string text)
    {
        text = TypedText.WithPlainBlanks(text.ReplaceLineEndings("\n") + "\n");
        DocumentSyntax document = Parse(TypedText.WithRangesQuoted(text));
        List<GivenValue> values = [];
        Add(values, [], document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = GivenValue.PathOf(Names(table.Name!));
            Unusable header = table is TableSyntax ? Unusable.Table : new Unusable("a list of tables");
            values.Add(new GivenValue(path, header, Origin(table), folder));
            Add(values, path, table.Items);
        }

        return values;
    }

    private static IEnumerable<string> Names(KeySyntax key) =>
        key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key).Select(Name);

    private static string Name(BareKeyOrStringValueSyntax? name) =>
        (name is BareKeySyntax bare ? bare.Key?.Text : (name as StringValueSyntax)?.Value) ?? "";

    private static object Value(ValueSyntax? value) =>
        value switch
        {
            IntegerValueSyntax integer => integer.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax boolean => boolean.Value,
            StringValueSyntax text => text.Value ?? "",
            ArraySyntax list => list.Items.Select(item => Value(item.Value)).ToArray(),
            InlineTableSyntax => Unusable.Table,
            _ => new Unusable("a date or time"),
        };

    private static string Hint(string line)
    {
        if (line.AsSpan().ContainsAny("“”„‘’"))
        {
            return " Use straight quotes.";
        }

        if (line.Contains('\\'))
        {
            return " Write a path with / or between single quotes.";
        }

        if (line.Contains(',') && !line.AsSpan().ContainsAny("[{\""))
        {
            return " Write decimals with a point, and lists between [ ].";
        }

        bool isListWithoutCommas = line.Contains('=') && line.Contains('[') && !line.Contains(',');
        return isListWithoutCommas ? " Write a list with commas, and its words between quotes." : "";
    }

    private DocumentSyntax Parse(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, Options, validate: false);
        }
        catch (TomlException error)
        {
            throw SyntaxFault(
                text,
                (error.Line ?? 1) - 1,
                error.Diagnostics.FirstOrDefault()?.Message ?? error.Message
            );
        }

        if (document.Diagnostics.FirstOrDefault(found => found.Kind == DiagnosticMessageKind.Error) is { } fault)
        {
            throw SyntaxFault(text, fault.Span.Start.Line, fault.Message);
        }

        return document;
    }

    private InputException SyntaxFault(string text, int lineIndex, string message)
    {
        string[] lines = text.TrimEnd().Split('\n');
        lineIndex = Math.Clamp(lineIndex, 0, lines.Length - 1);
        string line = lines[lineIndex].Trim();
        string cause = TomlText.Excerpt(message, 160).TrimEnd('.');
        return new InputException(
            $"{originOfLine(lineIndex + 1)}: cannot read `{TomlText.Excerpt(line)}`: {cause}.{Hint(line)}"
        );
    }

    private void Add(List<GivenValue> values, string[] table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = GivenValue.PathOf([.. table, .. Names(pair.Key!)]);
            values.Add(new GivenValue(path, Value(pair.Value), Origin(pair), folder));
            if (pair.Value is InlineTableSyntax inline)
            {
                Add(values, path, inline.Items.Select(item => item.KeyValue!));
            }
        }
    }

    private string Origin(SyntaxNode node) => originOfLine(node.Span.Start.Line + 1);
}
