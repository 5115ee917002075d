using System.CommandLine;
using Noma.Formats;
using Noma.Hosting;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        Argument<string?> file = Options.OptionalFile("The file to create [default: experiment.toml]");
        Command command = new("init", "Write a commented experiment file to edit") { file };
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(file) is { Length: > 0 } given ? given : "experiment.toml";
            OutputPath.Check(path, Path.GetExtension(path).ToLowerInvariant());
            if (File.Exists(path))
            {
                throw new InputException($"{path} already exists; choose another name");
            }

            AtomicFile.WriteText(path, ExperimentWriter.Template());
            Console.Error.WriteLine($"Wrote {path}. Edit it, then: noma run {path}");
        });
        return command;
    }
}
