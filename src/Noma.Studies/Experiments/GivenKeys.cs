using System.Text.RegularExpressions;
using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Experiments;

/// <summary>Finds the key that the user named, and has it check their value.</summary>
internal static partial class GivenKeys
{
    public static Key Named(string name, GivenValue given)
    {
        string[] path = GivenValue.PathOf([name]);
        if (path is not [ParamKeys.Table, _, ..])
        {
            string word = string.Join('.', path);
            return Keys.Find(word)
                ?? throw given.Fault(Spelling.Unknown("key", word, Keys.All.Select(key => key.Name)));
        }

        string own = string.Join('.', path[1..]);
        if (!ParamName().IsMatch(own))
        {
            throw given.Fault(
                "a name in [params] takes up to 63 letters, digits and _, starting with a letter; "
                    + $"`{TomlText.Excerpt(own)}` does not fit"
            );
        }

        return ParamKeys.Of(own);
    }

    /// <summary>The value as the program holds it, or an error that says where it was given.</summary>
    public static object Accept(this Key key, object value, GivenValue given)
    {
        if (key.Kind.Accept(value) is not { } accepted)
        {
            string hint = given.Path[0] == SweepBuilder.Table ? "" : SweepHint(key, value);
            throw given.Fault(
                $"{key.Name} must be {key.Kind.Expected}, not {TomlText.Excerpt(TomlText.Of(value))}{hint}"
            );
        }

        return key == FileKeys.File ? Located((string)accepted, given.Folder) : accepted;
    }

    /// <summary>A file written on Windows may come with its separators.</summary>
    public static string Located(string file, string folder)
    {
        string path = Path.GetFullPath(file, folder);
        return File.Exists(path) ? path : Path.GetFullPath(file.Replace('\\', '/'), folder);
    }

    private static string SweepHint(Key key, object value)
    {
        object[] items = value is string text ? TypedText.Items(text) : value as object[] ?? [];
        bool IsRange(object item) => TypedText.AsRange(item) is not null;
        bool areValues = items.All(item => IsRange(item) || key.Kind.Accept(item) is not null);
        if (
            key.Table.Length == 0
            || !areValues
            || !(value is object[] { Length: > 0 } || items.Length > 1 || items.Any(IsRange))
        )
        {
            return "";
        }

        string list = string.Join(',', items.Select(item => item as string ?? TomlText.Of(item)));
        return $". To run each value, use --set sweep.{key.Name}={TomlText.Excerpt(list)}, "
            + "or put the key under [sweep]";
    }

    /// <summary>It must be a field's name in MATLAB too.</summary>
    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_]{0,62}\z")]
    private static partial Regex ParamName();
}
