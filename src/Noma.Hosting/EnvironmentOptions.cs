using System.CommandLine;
using Noma.Studies;

namespace Noma.Hosting;

/// <summary>Options from NOMA_OPTION, for containers and batch jobs. The command line wins.</summary>
internal static class EnvironmentOptions
{
    /// <summary>
    /// The words to add for each option or argument that the environment sets and the command line does not.
    /// </summary>
    public static IEnumerable<(string Variable, string[] Words)> Missing(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        foreach (Argument argument in command.Arguments)
        {
            bool isGiven = parsed.GetResult(argument) is { Tokens.Count: > 0 };
            string variable = VariableOf(argument);
            if (!isGiven && Read(variable) is { } value)
            {
                yield return (variable, [value]);
            }
        }

        foreach (Option option in command.Options.Where(option => option.Action is null))
        {
            // Lists add up, and the command line's entries come last.
            bool isSettled = !option.ValueType.IsArray && parsed.GetResult(option) is { Implicit: false };
            string variable = VariableOf(option);
            if (!isSettled && Read(variable) is { } value)
            {
                yield return (variable, Words(option, variable, value));
            }
        }
    }

    private static string VariableOf(Symbol symbol) =>
        "NOMA_" + symbol.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();

    /// <summary>Null if the variable is not set or is blank.</summary>
    private static string? Read(string variable)
    {
        string? value = Environment.GetEnvironmentVariable(variable);
        return string.IsNullOrWhiteSpace(value) ? null : value.Trim();
    }

    private static string[] Words(Option option, string variable, string value)
    {
        if (option.ValueType == typeof(bool))
        {
            return [option.Name, Switch(variable, value)];
        }

        if (!option.ValueType.IsArray)
        {
            return [option.Name, value];
        }

        string[] items = value.Split(
            [';', '\n'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        return [.. items.SelectMany(item => new[] { option.Name, item })];
    }

    private static string Switch(string variable, string value) =>
        value.ToLowerInvariant() switch
        {
            "1" or "true" or "yes" or "on" => "true",
            "0" or "false" or "no" or "off" => "false",
            _ => throw new InputException($"{variable} must be true or false, not `{value}`"),
        };
}
