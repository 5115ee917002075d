using System.CommandLine;
using System.CommandLine.Parsing;
using MathNet.Numerics;
using Noma.Actors;
using Noma.Formats;
using Noma.Studies;
using Noma.Studies.Store;

namespace Noma.Hosting;

/// <summary>
/// What every program does around its command: parse, run, and turn any error into one line and an exit code.
/// </summary>
internal static class ProgramShell
{
    private const int Failed = 1;
    private const int BadInput = 2;

    /// <param name="root">The command.</param>
    /// <param name="args">The command line.</param>
    /// <param name="readsEnvironment">Whether options that are not given may come from NOMA_OPTION.</param>
    public static async Task<int> RunAsync(RootCommand root, string[] args, bool readsEnvironment = false)
    {
        // Workers already fill the cores, and MathNet's own threads would come from the pool that heartbeats need.
        Control.UseManaged();
        Control.UseSingleThread();
        using Utf8Console console = new();
        try
        {
            ParseResult parsed = Parse(root, args, readsEnvironment);
            InvocationConfiguration invocation = new()
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation);
        }
        catch (OperationCanceledException) when (Signals.ExitCode is { } code)
        {
            return code;
        }
        catch (Exception error)
        {
            Console.Error.WriteLine($"error: {MessageOf(error)}");
            return IsBadInput(error) ? BadInput : Failed;
        }
    }

    private static ParseResult Parse(RootCommand root, string[] args, bool readsEnvironment)
    {
        ParserConfiguration plain = new() { ResponseFileTokenReplacer = null };
        bool lacksCommand = args.Length == 0 && root.Subcommands.Count > 0;
        ParseResult parsed = root.Parse(lacksCommand ? ["--help"] : args, plain);
        (string Variable, string[] Words)[] inherited = readsEnvironment ? [.. EnvironmentOptions.Missing(parsed)] : [];
        string origin = "";
        if (inherited.Length > 0)
        {
            parsed = root.Parse([.. inherited.SelectMany(option => option.Words), .. args], plain);
            origin = $" (with {string.Join(", ", inherited.Select(option => option.Variable))} from the environment)";
        }

        if (parsed.Errors.Count > 0)
        {
            throw new InputException($"{Complaint(parsed)}{origin}. See --help.");
        }

        return parsed;
    }

    private static string Complaint(ParseResult parsed)
    {
        // A mistyped option is taken for the file, and its value is what the parser then objects to.
        ParseError? aboutFile = parsed.Errors.FirstOrDefault(error =>
            error.SymbolResult is ArgumentResult { Argument.Name: "FILE" }
        );
        if (aboutFile is not null)
        {
            return aboutFile.Message.TrimEnd('.');
        }

        if (parsed.UnmatchedTokens.Count > 0)
        {
            return $"unknown command, option or argument `{parsed.UnmatchedTokens[0]}`";
        }

        return parsed.Errors[0].Message.TrimEnd('.');
    }

    public static string MessageOf(Exception error)
    {
        if (error is InputException or ArrayFileException or RunFailedException)
        {
            return error.Message;
        }

        return StorageFault.Describe(error) ?? FailureText.OfUnexpected(error);
    }

    public static bool IsBadInput(Exception error) =>
        error is InputException or ArrayFileException or OutputFileException or UnauthorizedAccessException
        || StorageFault.IsDamage(error);
}
