using Noma.Core.Schemes;

namespace Noma.Studies.Experiments;

/// <summary>An experiment key. Parsing, <c>--set</c>, sweeps, the files that we write and the docs' table all come from this.</summary>
internal sealed class Key(string table, string name, ValueKind kind, object? fallback, string help)
{
    /// <summary>Empty for the keys above the first table, which cannot be swept.</summary>
    public string Table => table;

    public string Name { get; } = name;

    public ValueKind Kind => kind;

    public object? Default => fallback;

    public string Help => help;

    /// <summary>What to show for a key that has no default.</summary>
    public object? Example { get; init; }

    /// <summary>The name of its axis in a figure, with the unit.</summary>
    public string Label { get; init; } = name;

    /// <summary>The schemes that read this input have the key in their outcomes' identity.</summary>
    public SchemeInputs Input { get; init; }

    /// <summary>The channel models under which it has an effect; empty for all.</summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    public object Accept(object value, GivenValue given) =>
        Kind.Accept(value)
        ?? throw given.Fault($"{Name} must be {Kind.Expected}, not {TomlText.Excerpt(TomlText.Of(value))}");
}
