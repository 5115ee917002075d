namespace Noma.Core.Configuration;

/// <summary>
/// An experiment key. Parsing, <c>--set</c>, sweeps, the files that we write and the docs' table all come from this.
/// </summary>
internal sealed class Key(string table, string name, ValueKind kind, object? fallback, string help)
{
    /// <summary>Empty for the keys above the first table, which cannot be swept.</summary>
    public string Table => table;

    public string Name { get; } = name;

    public ValueKind Kind => kind;

    public object? Default => fallback;

    public string Help => help;

    /// <summary>A second table that may hold it, where users would look for it just as well.</summary>
    public string? OtherTable { get; init; }

    /// <summary>What to show for a key that has no default.</summary>
    public object? Example { get; init; }

    /// <summary>The name of its axis in a figure, with the unit.</summary>
    public string Label { get; init; } = name;
}
