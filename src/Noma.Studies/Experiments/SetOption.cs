namespace Noma.Studies.Experiments;

/// <summary>Reads <c>--set KEY=VALUE</c>, where the value is TOML or a bare word.</summary>
internal static class SetOption
{
    public static List<GivenValue> Read(string option)
    {
        string origin = $"--set {TomlText.Excerpt(option)}";
        if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string text])
        {
            throw new InputException($"{origin}: write KEY=VALUE, such as --set snr_db=20");
        }

        string[] path = GivenValue.PathOf([TypedText.WithPlainBlanks(name)]);
        if (path is [string bare] && Keys.Find(bare) is { Table.Length: > 0 } key)
        {
            path = [key.Table, bare];
        }

        string folder = Environment.CurrentDirectory;
        if (TakesText(path))
        {
            // A name such as 2024 or [draft] is text all the same; only quotes are taken off.
            string? unquoted = text is ['"' or '\'', ..] ? TomlReader.SingleValue(text) as string : null;
            return [new GivenValue(path, unquoted ?? text, origin, folder)];
        }

        if (text.StartsWith('{'))
        {
            string toml = $"{string.Join('.', path.Select(TomlText.Of))} = {text}";
            return new TomlReader(_ => origin, folder).Read(toml);
        }

        return [new GivenValue(path, TypedText.Value(text), origin, folder)];
    }

    private static bool TakesText(string[] path) =>
        path switch
        {
            [FigureBuilder.Table, FigureBuilder.Labels, _, ..] => true,
            [SweepBuilder.Table or ParamKeys.Table, ..] => false,
            _ => Keys.Find(path[^1])?.Kind == ValueKind.Text,
        };
}
