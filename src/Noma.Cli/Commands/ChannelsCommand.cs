using System.CommandLine;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Formats;
using Noma.Formats.Matlab;
using Noma.Formats.NumPy;
using Noma.Hosting;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Cli.Commands;

internal static class ChannelsCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "H.npy|H.mat|H.npz",
        Description = "The file, with H as realization x user x antenna, and what the model knows of each user",
        Required = true,
    };

    public static Command Create()
    {
        Command command = new("channels", "Write the channels that a run would use") { Options.File, Options.Set, Out };
        command.SetAction(parsed => Write(parsed.Experiment(), parsed.GetRequiredValue(Out)));
        return command;
    }

    private static void Write(Experiment experiment, string path)
    {
        string extension = OutputPath.Check(path, ".npy", ".mat", ".npz");
        OutputPath.SpareChannelFiles(path, experiment);
        ChannelDraws draws = new(experiment);
        IReadOnlyList<StackedArray> arrays = draws.Arrays;
        string size = string.Join(" x ", arrays[0].Shape);
        if (extension == ".mat" && !arrays.All(Mat5StackWriter.Fits))
        {
            throw new InputException(
                $"{path}: {size} channels are past a MAT file's limit of 2 GiB; a .npy has no limit, nor has a .npz"
            );
        }

        // Ctrl-C must not leave half of a large file behind.
        IEnumerable<double[][]> layers = draws.Layers(Signals.Catch());
        string factsPath = path;
        if (extension == ".mat")
        {
            Mat5StackWriter.Write(path, arrays, layers);
        }
        else if (extension == ".npz")
        {
            NumPyStackWriter.WriteNpz(path, arrays, layers);
        }
        else
        {
            // Distances alone are not worth a second file, but an older one must not stay beside new channels.
            factsPath = Path.ChangeExtension(path, ".users.npz");
            bool hasPositions = arrays.Any(array => array.Name == UserFact.Position.Name);
            arrays = hasPositions || File.Exists(factsPath) ? arrays : [arrays[0]];
            if (arrays.Count > 1)
            {
                OutputPath.Check(factsPath, ".npz");
                OutputPath.SpareChannelFiles(factsPath, experiment);
            }

            NumPyStackWriter.WriteNpy(path, factsPath, arrays, layers);
        }

        Log.Line($"wrote {path}: {size} (realization x user x antenna)");
        if (arrays.Count > 1)
        {
            Log.Line($"{factsPath} has each user's {string.Join(", ", arrays.Skip(1).Select(array => array.Name))}");
        }

        Log.Lines(NotesForReadingBack(draws.Scenario));
    }

    private static IEnumerable<string> NotesForReadingBack(Scenario scenario)
    {
        Settings settings = scenario.Settings;
        Key[] ofBudget = scenario.Budget is null ? [] : [.. LinkBudget.Keys];
        Key[] keys = [ArrayKeys.Rows, ArrayKeys.Spacing, .. ofBudget];
        string[] options =
        [
            .. keys.Where(key => key == LinkBudget.TransmitDbm || !Equals(settings[key], key.Default))
                .Select(key => $"--set {key.Name}={TomlText.Of(settings[key]!)}"),
        ];
        if (options.Length > 0)
        {
            yield return $"note: when you read these channels back, add {string.Join(' ', options)}";
        }

        if (settings.Number(ChannelModels.GainDb) != 0)
        {
            yield return "note: these channels include gain_db, so leave that key out when you read them back";
        }
    }
}
