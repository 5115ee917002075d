using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Noma.Studies.Experiments;

/// <summary>Flattens a TOML text into its values, each with its path and origin.</summary>
internal sealed class TomlReader(Func<int, string> originOfLine, string folder)
{
    private static readonly TomlSerializerOptions Options = new() { MaxDepth = 8 };

    /// <summary>The values in the order written. A table header comes as a <see cref="Header"/>.</summary>
    public List<GivenValue> Read(string text)
    {
        text = text.ReplaceLineEndings("\n") + "\n";
        DocumentSyntax document = Parse(text);
        List<GivenValue> values = [];
        Add(values, [], document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = Path(table.Name!);
            values.Add(
                new GivenValue(
                    path,
                    table is TableSyntax ? Header : new Unusable("a list of tables"),
                    Origin(table),
                    folder
                )
            );
            Add(values, path, table.Items);
        }

        return values;
    }

    public static Unusable Header { get; } = new("a table");

    private DocumentSyntax Parse(string text)
    {
        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text, Options, validate: false);
            return document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw SyntaxFault(text, error.Span.Start.Line, error.Message)
                : document;
        }
        catch (TomlException error)
        {
            throw SyntaxFault(
                text,
                (error.Line ?? 1) - 1,
                error.Diagnostics.FirstOrDefault()?.Message ?? error.Message
            );
        }
    }

    private InputException SyntaxFault(string text, int lineIndex, string message)
    {
        string[] lines = text.TrimEnd().Split('\n');
        lineIndex = Math.Clamp(lineIndex, 0, lines.Length - 1);
        string line = lines[lineIndex].Trim();
        string hint =
            line.AsSpan().ContainsAny("“”„‘’") ? " Use straight quotes."
            : line.Contains('\\') ? " Write a path with / or between single quotes."
            : line.Contains(',') && !line.AsSpan().ContainsAny("[{\"")
                ? " Write decimals with a point, and lists between [ ]."
            : "";
        return new InputException(
            $"{originOfLine(lineIndex + 1)}: cannot read `{TomlText.Excerpt(line)}`: {TomlText.Excerpt(message, 160).TrimEnd('.')}.{hint}"
        );
    }

    private void Add(List<GivenValue> values, string[] table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = [.. table, .. Path(pair.Key!)];
            values.Add(
                new GivenValue(path, pair.Value is InlineTableSyntax ? Header : Value(pair.Value), Origin(pair), folder)
            );
            if (pair.Value is InlineTableSyntax inline)
            {
                Add(values, path, inline.Items.Select(item => item.KeyValue!));
            }
        }
    }

    private string Origin(SyntaxNode node) => originOfLine(node.Span.Start.Line + 1);

    // Three names is the deepest that means anything (sweep.snr_db.from); a fourth is kept to be refused.
    private static string[] Path(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Take(4)
                .Select(name => Name(name).Trim().ToLowerInvariant()),
        ];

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
            InlineTableSyntax => new Unusable("a table"),
            _ => new Unusable("a date or time"),
        };
}
