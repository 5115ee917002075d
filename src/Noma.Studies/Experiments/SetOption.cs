namespace Noma.Studies.Experiments;

/// <summary>Reads <c>--set KEY=VALUE</c>, where the value is TOML or a bare word.</summary>
internal static class SetOption
{
    public static List<GivenValue> Read(string option)
    {
        string origin = $"--set {TomlText.Excerpt(option)}";
        if (option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var text])
        {
            throw new InputException($"{origin}: write KEY=VALUE, such as --set snr_db=20");
        }

        string[] path = name.ToLowerInvariant().Split('.', StringSplitOptions.TrimEntries);
        if (path is [var bare] && Keys.Find(bare) is { Table.Length: > 0 } key)
        {
            path = [key.Table, bare];
        }

        TomlReader reader = new(_ => origin, Environment.CurrentDirectory);
        bool takesText = path[0] != ExperimentBuilder.SweepTable && Keys.Find(path[^1])?.Kind == ValueKind.Text;
        if (!takesText && text.StartsWith('{'))
        {
            return
            [
                .. reader.Read($"x = {text}").Select(given => given with { Path = [.. path, .. given.Path.Skip(1)] }),
            ];
        }

        object value = Value(reader, text);
        return
        [
            new GivenValue(
                path,
                takesText && (value is not string || text[..Math.Min(1, text.Length)] is not ("\"" or "'"))
                    ? text
                    : value,
                origin,
                Environment.CurrentDirectory
            ),
        ];
    }

    private static object Value(TomlReader reader, string text)
    {
        try
        {
            return reader.Read($"x = {text}") is [var only] ? only.Value : text;
        }
        catch (InputException)
        {
            // Shells eat quotes, so [los,nlos] is a list of words; and people write .5 and True.
            return text is ['[', .. var items, ']'] && !items.Contains('[')
                    ? items.Split(',', StringSplitOptions.TrimEntries).Select(item => Value(reader, item)).ToArray()
                : double.TryParse(text, System.Globalization.NumberStyles.Float, null, out double number) ? number
                : bool.TryParse(text, out bool flag) ? flag
                : text;
        }
    }
}
