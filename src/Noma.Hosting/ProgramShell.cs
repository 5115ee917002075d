using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using MathNet.Numerics;
using Noma.Actors;
using Noma.Formats;
using Noma.Studies;
using Noma.Studies.Store;

namespace Noma.Hosting;

/// <summary>What every program does around its command: parse, run, and turn any error into one line and an exit code.</summary>
internal static class ProgramShell
{
    private const int Failed = 1,
        BadInput = 2;

    /// <param name="root">The command.</param>
    /// <param name="args">The command line.</param>
    /// <param name="readsEnvironment">Whether options that are not given may come from NOMA_OPTION.</param>
    public static async Task<int> RunAsync(RootCommand root, string[] args, bool readsEnvironment = false)
    {
        // Workers already fill the cores, and MathNet's own threads would come from the pool that heartbeats need.
        Control.UseManaged();
        Control.UseSingleThread();
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        try
        {
            ParserConfiguration plain = new() { ResponseFileTokenReplacer = null };
            ParseResult parsed = root.Parse(args.Length == 0 && root.Subcommands.Count > 0 ? ["--help"] : args, plain);
            (string Variable, string[] Words)[] inherited = readsEnvironment
                ? [.. EnvironmentOptions.Missing(parsed)]
                : [];
            parsed =
                inherited.Length > 0
                    ? root.Parse([.. inherited.SelectMany(option => option.Words), .. args], plain)
                    : parsed;
            if (parsed.Errors is [var first, ..])
            {
                string from =
                    inherited.Length > 0
                        ? $" (with {string.Join(", ", inherited.Select(option => option.Variable))} from the environment)"
                        : "";
                throw new InputException($"{Complaint(parsed, first.Message)}{from}. See --help.");
            }

            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        }
        catch (OperationCanceledException) when (Signals.ExitCode is { } code)
        {
            return code;
        }
        catch (Exception error)
        {
            string message = error is InputException or ArrayFileException or RunFailedException
                ? error.Message
                : StorageFault.Describe(error) ?? $"{error.GetType().Name}: {error.Message}";
            Console.Error.WriteLine($"error: {message}");
            return
                error is InputException or ArrayFileException or UnauthorizedAccessException
                || StorageFault.IsDamage(error)
                ? BadInput
                : Failed;
        }
    }

    /// <summary>A mistyped option is taken for the file, and its value is what the parser then objects to.</summary>
    private static string Complaint(ParseResult parsed, string firstError) =>
        parsed
            .Errors.FirstOrDefault(error => error.SymbolResult is ArgumentResult { Argument.Name: "FILE" })
            ?.Message.TrimEnd('.')
        ?? (
            parsed.UnmatchedTokens is [var word, ..]
                ? $"unknown command, option or argument `{word}`"
                : firstError.TrimEnd('.')
        );
}
