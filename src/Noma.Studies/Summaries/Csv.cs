using System.Globalization;

namespace Noma.Studies.Summaries;

/// <summary>The cells of our CSV files: the same in every locale, and never a formula to a spreadsheet.</summary>
internal static class Csv
{
    public static string Line(IEnumerable<string> cells) => string.Join(',', cells) + "\n";

    public static string Number(double? value, string format = "G12") =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Columns in the order of the places, and then those that have none.</summary>
    public static IEnumerable<T> InPlaces<T>(IEnumerable<T> columns, Func<T, string> name, string[] places) =>
        columns.OrderBy(column => places.TakeWhile(place => place != name(column)).Count());

    public static string Value(ShownValue value) => value.Number is null ? Text(value.Text) : value.Text;

    public static string Text(string text)
    {
        string inert = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(",;\"\r\n")
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : inert;
    }
}
