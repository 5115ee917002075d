using System.CommandLine;
using Noma.Studies;

namespace Noma.Hosting;

/// <summary>Options from NOMA_OPTION, for containers and batch jobs. The command line wins.</summary>
internal static class EnvironmentOptions
{
    /// <summary>The words to add for each option or argument that the environment sets and the command line does not.</summary>
    public static IEnumerable<(string Variable, string[] Words)> Missing(ParseResult parsed)
    {
        // Lists add up, and the command line's entries come last.
        bool IsOpen(Option option) => option.ValueType.IsArray || parsed.GetResult(option) is not { Implicit: false };

        Command command = parsed.CommandResult.Command;
        foreach (
            Argument argument in command.Arguments.Where(argument =>
                parsed.GetResult(argument) is not { Tokens.Count: > 0 }
            )
        )
        {
            if (Read(argument) is (string variable, string value))
            {
                yield return (variable, [value]);
            }
        }

        foreach (Option option in command.Options.Where(option => option.Action is null && IsOpen(option)))
        {
            if (Read(option) is (string variable, string value))
            {
                string[] values =
                    option.ValueType == typeof(bool) ? [Switch(variable, value)]
                    : option.ValueType.IsArray
                        ? value.Split(
                            [';', '\n'],
                            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                        )
                    : [value];
                yield return (variable, [.. values.SelectMany(one => new[] { option.Name, one })]);
            }
        }
    }

    private static (string Variable, string? Value) Read(Symbol symbol)
    {
        string variable = "NOMA_" + symbol.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();
        return (variable, Environment.GetEnvironmentVariable(variable)?.Trim() is { Length: > 0 } value ? value : null);
    }

    private static string Switch(string variable, string value) =>
        value.ToLowerInvariant() switch
        {
            "1" or "true" or "yes" or "on" => "true",
            "0" or "false" or "no" or "off" => "false",
            _ => throw new InputException($"{variable} must be true or false, not `{value}`"),
        };
}
