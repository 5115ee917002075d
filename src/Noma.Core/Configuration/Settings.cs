using System.Collections.Immutable;

namespace Noma.Core.Configuration;

/// <summary>A checked value for some keys; the others have their default.</summary>
internal sealed class Settings
{
    private readonly ImmutableDictionary<Key, object> _values;

    private Settings(ImmutableDictionary<Key, object> values) => _values = values;

    public static Settings Defaults { get; } = new([]);

    public IEnumerable<Key> SetKeys => _values.Keys;

    public object? this[Key key] => _values.TryGetValue(key, out object? value) ? value : key.Default;

    public bool IsSet(Key key) => _values.ContainsKey(key);

    public Settings With(Key key, object value) => new(_values.SetItem(key, value));

    public Settings Without(Key key) => new(_values.Remove(key));

    public int Whole(Key key) => (int)this[key]!;

    public double Number(Key key) => (double)this[key]!;

    public bool IsOn(Key key) => (bool)this[key]!;

    public string? Text(Key key) => (string?)this[key];
}
