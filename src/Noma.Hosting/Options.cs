using System.CommandLine;
using System.Globalization;
using Noma.Studies.Experiments;

namespace Noma.Hosting;

/// <summary>The options that several commands share.</summary>
internal static class Options
{
    public const int MaxWorkers = 1024;

    public static Argument<string?> File { get; } =
        OptionalFile("The experiment (TOML). Without it, every key has its default");

    public static Option<string[]> Set { get; } =
        new("--set")
        {
            HelpName = "KEY=VALUE",
            Description = "Override a key; sweep.KEY=[..] sweeps it. May be repeated",
        };

    public static Option<string?> Out { get; } =
        new("--out") { HelpName = "DIR", Description = "The results folder [default: results/<name>]" };

    public static Option<int> Workers { get; } =
        WorkersOption(min: 1, Environment.ProcessorCount, "How many solves run at once");

    public static Option<int> WorkersOption(int min, int fallback, string help) =>
        Whole("--workers", "N", min, MaxWorkers, fallback, help);

    public static Option<int> Whole(string name, string placeholder, int min, int max, int fallback, string help) =>
        new(name)
        {
            HelpName = placeholder,
            Description = help,
            DefaultValueFactory = _ => fallback,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (!int.TryParse(text, CultureInfo.InvariantCulture, out int value) || value < min || value > max)
                {
                    result.AddError($"{name} must be a whole number from {min} to {max}, not `{text}`");
                }

                return value;
            },
        };

    public static Argument<string?> OptionalFile(string help)
    {
        Argument<string?> file = new("FILE") { Arity = ArgumentArity.ZeroOrOne, Description = help };

        // A mistyped option would otherwise be taken for the file.
        file.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] word }])
            {
                result.AddError($"unknown option `{word}`");
            }
        });
        return file;
    }

    public static IReadOnlyList<string> Overrides(this ParseResult parsed) => parsed.GetValue(Set) ?? [];

    public static Experiment Experiment(this ParseResult parsed) =>
        ExperimentFile.Load(parsed.GetValue(File), parsed.Overrides());
}
