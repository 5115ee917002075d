using System.CommandLine;
using Noma.Hosting;
using Noma.Studies;
using Noma.Studies.Store;
using Noma.Studies.Summaries;

namespace Noma.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        Argument<string> file = new("FILE") { Description = "X.csv, X.mat or X.npz" };
        Command command = new("export", "Write every realization's result") { StatusCommand.Folder, file };
        command.SetAction(parsed =>
            Export(parsed.GetRequiredValue(StatusCommand.Folder), parsed.GetRequiredValue(file))
        );
        return command;
    }

    private static void Export(string folder, string path)
    {
        string extension = OutputPath.Check(path, ".csv", ".mat", ".npz");
        if (PaperStudies.FoldersAt(folder) is { Length: > 1 } studies)
        {
            throw new InputException($"{folder} holds several studies; export one of {string.Join(", ", studies)}");
        }

        using ResultStore store = ResultsFolder.OpenToRead(folder);
        OutputPath.SpareChannelFiles(path, store.ReadStudy().Experiment);
        OutcomeExport export = new(store);
        if (extension == ".csv")
        {
            export.WriteCsv(path);
        }
        else if (export.WriteArrays(path) is { } omission)
        {
            Log.Line($"warning: {omission}");
        }

        if (Cautions.MissingRates(export.Summary) is { } caution)
        {
            Log.Line($"note: {caution}");
        }

        Log.Line($"wrote {path}");
    }
}
