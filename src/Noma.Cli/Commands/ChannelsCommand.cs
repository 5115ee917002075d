using System.CommandLine;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Formats;
using Noma.Formats.NumPy;
using Noma.Hosting;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Cli.Commands;

internal static class ChannelsCommand
{
    private const long MaxBytesInMemory = 2L << 30;

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "H.npy|H.mat|H.npz",
        Description = "The file, with H as realization x user x antenna",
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
        int[] shape = [draws.Count, draws.Users, draws.Antennas];
        string size = string.Join(" x ", shape);
        if (extension != ".npy" && 16L * draws.Count * draws.Users * draws.Antennas >= MaxBytesInMemory)
        {
            throw new InputException($"{path}: {size} channels are past the limit of 2 GiB; a .npy has no limit");
        }

        // Ctrl-C must not leave half of a large file behind.
        IEnumerable<Complex[]> rows = ByRow(draws, Signals.Catch());
        if (extension == ".npy")
        {
            NpyWriter.Write(path, shape, rows);
        }
        else
        {
            Complex[] entries = new Complex[draws.Count * draws.Users * draws.Antennas];
            foreach ((int realization, Complex[] draw) in rows.Index())
            {
                draw.CopyTo(entries, realization * draw.Length);
            }

            ArrayFileWriter.Write(path, [OutputArray.Complex("H", shape, entries)]);
        }

        Log.Line($"wrote {path}: {size} (realization x user x antenna)");
        if (experiment.ValuesOf(ChannelModels.GainDb).First() is not 0.0)
        {
            Log.Line("note: these channels include gain_db, so leave that key out when you read them back");
        }
    }

    private static IEnumerable<Complex[]> ByRow(ChannelDraws draws, CancellationToken stop)
    {
        foreach (Matrix<Complex> channels in draws.All)
        {
            stop.ThrowIfCancellationRequested();
            yield return channels.ToRowMajorArray();
        }
    }
}
