using System.Collections.Concurrent;

namespace Noma.Core.Configuration;

/// <summary>The keys of [params]: a plug-in's own settings, whose names the user chooses.</summary>
internal static class ParamKeys
{
    public const string Table = "params";

    // Scripts get every number as a double.
    private const long MaxWhole = 1L << 53;

    private static readonly ValueKind Kind = new("a number, true or false, text, or a list of those", Accept);
    private static readonly ConcurrentDictionary<string, Key> Known = [];

    /// <summary>The key named params.NAME.</summary>
    public static Key Of(string name) =>
        Known.GetOrAdd(name, _ => new Key(Table, $"{Table}.{name}", Kind, null, "For your plug-ins") { Label = name });

    public static bool IsParam(this Key key) => key.Table == Table;

    /// <summary>A key's name within its table.</summary>
    public static string OwnName(this Key key) => key.IsParam() ? key.Name[(Table.Length + 1)..] : key.Name;

    /// <summary>Those that are set, by name.</summary>
    public static IEnumerable<Key> In(Settings settings) =>
        settings.SetKeys.Where(IsParam).OrderBy(key => key.Name, StringComparer.Ordinal);

    private static object? Accept(object value) =>
        value switch
        {
            bool or string or (long and >= -MaxWhole and <= MaxWhole) or (double and not double.NaN) => value,
            object[] items when items.All(item => Accept(item) is not null) => value,
            _ => null,
        };
}
