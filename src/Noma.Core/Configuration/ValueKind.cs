using System.Globalization;

namespace Noma.Core.Configuration;

/// <summary>The values that a key takes.</summary>
/// <param name="Expected">The type and range in words, for messages and the docs.</param>
/// <param name="Accept">Gives the value as the program holds it, or null if it is not of this kind.</param>
internal sealed record ValueKind(string Expected, Func<object, object?> Accept)
{
    public static ValueKind Text { get; } = new("text", AsText);

    public static ValueKind Switch { get; } = new("true or false", value => value as bool?);

    public static ValueKind Seed { get; } = new("a whole number", value => Integer(value));

    public static ValueKind Rates { get; } = new("a number from 0 up, or a list with one for each user", AsRates);

    public static ValueKind BelowOne { get; } =
        new("a number from 0 to below 1", value => Real(value) is double share and >= 0 and < 1 ? share : null);

    public static ValueKind Names { get; } = new("a list of scheme names", AsNames);

    public static ValueKind Whole(int min, int max) =>
        new(string.Create(CultureInfo.InvariantCulture, $"a whole number from {min:N0} to {max:N0}"), value =>
            Integer(value) is { } number && number >= min && number <= max ? (int)number : null
        );

    public static ValueKind Number(double min, double max) =>
        new(string.Create(CultureInfo.InvariantCulture, $"a number from {min} to {max}").Replace('E', 'e'), value =>
            Real(value) is { } number && number >= min && number <= max ? number : null
        );

    public static ValueKind OneOf(params string[] words) =>
        new($"one of {string.Join(", ", words)}", value =>
            value is string text && words.Contains(Word(text)) ? Word(text) : null
        );

    public static string Word(string text) => text.Trim().ToLowerInvariant();

    // Adding 0 turns −0 into 0, so that both name the same outcomes.
    public static double? Real(object value) =>
        value switch
        {
            long number => number,
            double number when double.IsFinite(number) => number + 0.0,
            _ => null,
        };

    private static string? AsText(object value) =>
        value is string text && !string.IsNullOrWhiteSpace(text) && !text.Contains('\0') ? text : null;

    private static object? AsRates(object value)
    {
        if (value is not object[] items)
        {
            return Rate(value);
        }

        double[] rates = [.. items.Select(Rate).OfType<double>()];
        return rates.Length > 0 && rates.Length == items.Length ? rates : null;
    }

    private static string[]? AsNames(object value)
    {
        object[] items = value is string text ? text.Split(',') : value as object[] ?? [];
        string[] names = [.. items.OfType<string>().Select(Word)];
        return names.Length > 0 && names.Length == items.Length ? names : null;
    }

    private static double? Rate(object value) => Real(value) is double rate && rate >= 0 ? rate : null;

    private static long? Integer(object value) =>
        value switch
        {
            long number => number,
            double number when double.IsInteger(number) && Math.Abs(number) < 9e15 => (long)number,
            _ => null,
        };
}
