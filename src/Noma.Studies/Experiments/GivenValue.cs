namespace Noma.Studies.Experiments;

/// <summary>A value as the user wrote it, before its key has checked it.</summary>
/// <param name="Path">The tables and the key, as <see cref="PathOf"/> gives them.</param>
/// <param name="Value">A long, double, bool, string or object[], or an <see cref="Unusable"/>.</param>
/// <param name="Origin">The file and line, or the option, for messages.</param>
/// <param name="Folder">What a relative file name in it starts from.</param>
internal sealed record GivenValue(IReadOnlyList<string> Path, object Value, string Origin, string Folder)
{
    // Enough for any key that means something, and to show one that does not.
    private const int MaxDepth = 12;

    public bool IsTable => ReferenceEquals(Value, Unusable.Table);

    /// <summary>In lower case, save the name of a parameter, which a script must find as it was spelt.</summary>
    public static string[] PathOf(IEnumerable<string> names)
    {
        string[] path = [.. names.SelectMany(name => name.Split('.', StringSplitOptions.TrimEntries)).Take(MaxDepth)];
        for (int i = 0; i < path.Length; i++)
        {
            bool isParamName = path.AsSpan(0, i) is [ParamKeys.Table] or [SweepBuilder.Table, ParamKeys.Table];
            path[i] = isParamName ? path[i] : path[i].ToLowerInvariant();
        }

        return path;
    }

    public InputException Fault(string message) => new($"{Origin}: {message}");
}

/// <summary>A kind of TOML value that no key takes.</summary>
internal sealed record Unusable(string Description)
{
    /// <summary>Stands for the header of a table, whose values follow it.</summary>
    public static Unusable Table { get; } = new("a table");
}
