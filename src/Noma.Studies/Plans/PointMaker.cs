using Noma.Core;
using Noma.Core.Channels;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>Checks the settings of each point together, and opens each channel file once.</summary>
internal sealed class PointMaker(Experiment experiment)
{
    private readonly Dictionary<FileRequest, ChannelFile> _files = [];

    /// <summary>Adds to an error about sizes how the file that gave them was read.</summary>
    public static string WithReading(string message, ChannelFile? file)
    {
        if (file is null)
        {
            return message;
        }

        IEnumerable<string> warnings = file.ReadingWarnings.Select(AsNote);
        return string.Join('\n', [$"{message.TrimEnd('.')}. {file.Reading}", .. warnings]);
    }

    public Point Make(Settings settings)
    {
        RequireOnePower(settings);
        ChannelFile? file = null;
        if (settings.Text(FileKeys.File) is { } path)
        {
            RequireReader();
            file = Open(path, settings);

            // A sweep may set the file's channels beside a model's of the same size.
            if (!experiment.Sweeps(ChannelModels.Model))
            {
                settings = WithBudgetOfModel(settings).With(ChannelModels.Model, ChannelModels.FromFile);
            }

            settings = WithSize(SystemKeys.Antennas, file.Antennas, file, settings);
            settings = WithSize(SystemKeys.Users, file.Users, file, settings);
        }
        else
        {
            RequireNoFileKey(settings);
        }

        Check(settings, file);
        Scenario scenario = new(settings);
        CheckCsiError(scenario);
        return new Point(experiment.Describe(settings), scenario, scenario.ReadsFile ? file : null);
    }

    /// <summary>How each file was understood, and what looks wrong even at its most favourable point.</summary>
    public IEnumerable<string> Notes(IEnumerable<Point> points)
    {
        List<string> notes = [];
        if (_files.Count > 0 && ChannelModels.Of(experiment.Settings) is { } model && model != ChannelModels.All[0])
        {
            string effect = LinkBudget.In(experiment.Settings) is null
                ? "has no effect"
                : "only brings its link budget";
            notes.Add(AsNote($"model = \"{model.Name}\" {effect}, since the channels come from `file`"));
        }

        IEnumerable<Point> readers = points.Where(point => point.File is not null);
        foreach (IGrouping<ChannelFile, Point> ofFile in readers.GroupBy(point => point.File!))
        {
            ChannelFile file = ofFile.Key;
            Point best = ofFile
                .OrderByDescending(point => point.Scenario.SnrDb + (20 * Math.Log10(point.FileScale)))
                .ThenBy(point => point.Scenario.MinRates.Max())
                .First();
            int users = best.Scenario.Users;
            notes.AddRange(file.Describe());
            if (best.IsPool)
            {
                notes.Add($"each realization draws {users} of its {file.Users} users");
            }

            Scenario scenario = best.Scenario;
            bool hasBudget = scenario.Budget is not null;
            notes.AddRange(
                file.Warnings(users, best.FileScale, scenario.SnrDb, scenario.MinRates.Max(), hasBudget).Select(AsNote)
            );
        }

        return notes;
    }

    private static string AsNote(string warning) => $"warning: {warning}";

    /// <summary>An experiment of umi or uma gives the same results with a file of its own draws.</summary>
    private static Settings WithBudgetOfModel(Settings settings) =>
        LinkBudget.In(settings) is null
            ? settings
            : settings.With(LinkBudget.TransmitDbm, settings.Number(LinkBudget.TransmitDbm));

    private void RequireOnePower(Settings settings)
    {
        if (settings.IsSet(SystemKeys.SnrDb) && LinkBudget.Keys.FirstOrDefault(settings.IsSet) is { } key)
        {
            throw experiment.Fault(
                $"snr_db and {key.Name} are both given, but the link budget (transmit_dbm, bandwidth_mhz and "
                    + "noise_figure_db) stands in for snr_db. Remove one or the other.",
                SystemKeys.SnrDb,
                key
            );
        }
    }

    private void RequireReader()
    {
        Key model = ChannelModels.Model;
        if (experiment.Sweeps(model) && !experiment.ValuesOf(model).Contains(ChannelModels.FromFile))
        {
            throw experiment.Fault(
                "no point would read `file`, since model is swept without \"file\". Add that to the sweep, or use "
                    + "--set model=file.",
                FileKeys.File,
                model
            );
        }
    }

    private void RequireNoFileKey(Settings settings)
    {
        bool NeedsFile(Key key) =>
            key == ChannelModels.Model
                ? settings.Text(key) == ChannelModels.FromFile && !experiment.HasGivenChannels
                : FileKeys.All.Contains(key) && !Equals(settings[key], key.Default);

        if (Keys.All.FirstOrDefault(NeedsFile) is { } idle)
        {
            throw experiment.Fault(
                $"{idle.Name} = {TomlText.Of(settings[idle]!)} needs a channel file: set `file` in [channel]",
                idle
            );
        }
    }

    private ChannelFile Open(string path, Settings settings)
    {
        FileRequest request = new(
            path,
            settings.Text(FileKeys.Variable),
            settings.Text(FileKeys.Axes),
            settings.IsOn(FileKeys.SkipZeroUsers)
        );
        if (!_files.TryGetValue(request, out ChannelFile? file))
        {
            file = ChannelFile.Open(path, request.Variable, request.Axes, request.SkipZeroUsers);
            _files[request] = file;
        }

        return file;
    }

    private Settings WithSize(Key key, int size, ChannelFile file, Settings settings)
    {
        bool canDraw = key == SystemKeys.Users && file.Realizations is null;
        if (settings.IsSet(key))
        {
            int wanted = settings.Whole(key);
            if (wanted == size || (canDraw && wanted < size))
            {
                return settings;
            }

            string mismatch = $"{key.Name} = {wanted}, but the channel file has {size}; remove the key";
            throw experiment.Fault(WithReading(mismatch, file), key);
        }

        if (key.Kind.Accept((long)size) is { } accepted)
        {
            return settings.With(key, accepted);
        }

        string remedy = canDraw ? "; set `users` to draw that many for each realization" : "";
        string excess = $"the channel file has {size} {key.Name}, and {key.Name} must be {key.Kind.Expected}{remedy}";
        throw experiment.Fault(WithReading(excess, file), FileKeys.File, FileKeys.Axes);
    }

    private void Check(Settings settings, ChannelFile? file)
    {
        int antennas = settings.Whole(SystemKeys.Antennas);
        int chains = settings.Whole(SystemKeys.RfChains);
        int users = settings.Whole(SystemKeys.Users);
        string lower = file is null ? "" : $". Set rf_chains to at most {Math.Min(users, antennas)}";
        InputException Fault(string message, params Key[] keys) => experiment.Fault(WithReading(message, file), keys);

        if (chains > users)
        {
            throw Fault(
                $"rf_chains = {chains} is more than users = {users}; each chain serves a group of at least one{lower}",
                SystemKeys.RfChains,
                SystemKeys.Users
            );
        }

        if (chains > antennas)
        {
            throw Fault(
                $"rf_chains = {chains} is more than antennas = {antennas}{lower}",
                SystemKeys.RfChains,
                SystemKeys.Antennas
            );
        }

        if (settings.Text(SystemKeys.Architecture) == SystemKeys.SubConnected && antennas % chains != 0)
        {
            throw Fault(
                $"architecture = \"sub-connected\" needs rf_chains = {chains} to divide antennas = {antennas}",
                SystemKeys.Architecture,
                SystemKeys.RfChains,
                SystemKeys.Antennas
            );
        }

        int rows = settings.Whole(ArrayKeys.Rows);
        if (antennas % rows != 0)
        {
            throw Fault($"rows = {rows} does not divide antennas = {antennas}", ArrayKeys.Rows, SystemKeys.Antennas);
        }

        if (settings[SystemKeys.MinRate] is double[] rates && rates.Length != users)
        {
            throw Fault(
                $"min_rate lists {rates.Length} rates, but users = {users}. Give one for each user; to try each rate "
                    + "in turn, use sweep.min_rate",
                SystemKeys.MinRate
            );
        }

        if (ChannelModels.Of(settings)?.Conflict(settings) is { } conflict)
        {
            bool followsFromSizes = conflict.Keys.Intersect([SystemKeys.Antennas, SystemKeys.Users]).Any();
            throw experiment.Fault(WithReading(conflict.Message, followsFromSizes ? file : null), conflict.Keys);
        }
    }

    private void CheckCsiError(Scenario scenario)
    {
        if (scenario.CsiError < 1)
        {
            return;
        }

        Key power = scenario.Budget is null ? SystemKeys.SnrDb : LinkBudget.TransmitDbm;
        Key[] keys = [ImpairmentKeys.CsiError, ImpairmentKeys.CsiErrorExponent, power];
        string[] given = [.. keys.Select(key => $"{key.Name} = {TomlText.Of(scenario.Settings[key]!)}")];
        throw experiment.Fault(
            $"{given[0]} and {given[1]} give an error of {scenario.CsiError:G4} at {given[2]}; "
                + "ε·P^(−α) must stay below 1",
            keys
        );
    }

    private sealed record FileRequest(string Path, string? Variable, string? Axes, bool SkipZeroUsers);
}
