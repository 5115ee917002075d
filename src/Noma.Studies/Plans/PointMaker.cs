using Noma.Core;
using Noma.Core.Channels;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>Checks the settings of each point together, and opens each channel file once.</summary>
internal sealed class PointMaker(Experiment experiment)
{
    private readonly Dictionary<(string Path, string? Variable, string? Axes), ChannelFile> _files = [];

    public Point Make(Settings settings)
    {
        if (
            settings.IsSet(FileKeys.File)
            && experiment.Sweeps(ChannelModels.Model)
            && !experiment.ValuesOf(ChannelModels.Model).Contains(ChannelModels.FromFile)
        )
        {
            throw experiment.Fault(
                "no point would read `file`, since model is swept without \"file\". Add that to the sweep, or use --set model=file.",
                FileKeys.File,
                ChannelModels.Model
            );
        }

        ChannelFile? file = settings.Text(FileKeys.File) is { } path ? Open(path, settings) : null;
        if (file is not null)
        {
            // A sweep may set the file's channels beside a model's of the same size.
            settings = WithSizesOf(
                file,
                experiment.Sweeps(ChannelModels.Model)
                    ? settings
                    : settings.With(ChannelModels.Model, ChannelModels.FromFile)
            );
        }
        else if (
            Keys.All.FirstOrDefault(key =>
                (FileKeys.All.Contains(key) && !Equals(settings[key], key.Default))
                || (key == ChannelModels.Model && settings.Text(key) == ChannelModels.FromFile)
            ) is
            { } idle
        )
        {
            throw experiment.Fault(
                $"{idle.Name} = {TomlText.Of(settings[idle]!)} needs a channel file: set `file` in [channel]",
                idle
            );
        }

        Check(settings);
        Scenario scenario = new(settings);
        return new Point(experiment.Describe(settings), scenario, scenario.ReadsFile ? file : null);
    }

    /// <summary>How each file was understood, and what looks wrong even at its most favourable point.</summary>
    public IEnumerable<string> Notes(IEnumerable<Point> points)
    {
        if (_files.Count > 0 && ChannelModels.Of(experiment.Settings) is { } model && model != ChannelModels.All[0])
        {
            yield return $"warning: model = \"{model.Name}\" has no effect, since the channels come from `file`";
        }

        foreach (
            IGrouping<ChannelFile, Point> readers in points
                .Where(point => point.File is not null)
                .GroupBy(point => point.File!)
        )
        {
            Point best = readers.MaxBy(point =>
                (
                    point.Scenario.Settings.Number(SystemKeys.SnrDb) + 20 * Math.Log10(point.FileScale),
                    -point.Scenario.MinRates.Max()
                )
            )!;
            string[] pool = best.IsPool
                ? [$"each realization draws {best.Scenario.Users} of its {readers.Key.Users} users"]
                : [];
            IEnumerable<string> warnings = readers.Key.Warnings(
                best.Scenario.Users,
                best.FileScale,
                best.Scenario.Settings.Number(SystemKeys.SnrDb),
                best.Scenario.MinRates.Max()
            );
            foreach (
                string line in readers
                    .Key.Describe()
                    .Concat(pool)
                    .Concat(warnings.Select(warning => $"warning: {warning}"))
            )
            {
                yield return line;
            }
        }
    }

    private ChannelFile Open(string path, Settings settings)
    {
        (string Path, string? Variable, string? Axes) key = (
            path,
            settings.Text(FileKeys.Variable),
            settings.Text(FileKeys.Axes)
        );
        return _files.TryGetValue(key, out ChannelFile? file)
            ? file
            : _files[key] = ChannelFile.Open(key.Path, key.Variable, key.Axes);
    }

    private Settings WithSizesOf(ChannelFile file, Settings settings)
    {
        string holds =
            $"{Path.GetFileName(settings.Text(FileKeys.File))} was read as {file.Users} users and {file.Antennas} antennas";
        foreach ((Key key, int size) in new[] { (SystemKeys.Antennas, file.Antennas), (SystemKeys.Users, file.Users) })
        {
            bool canDraw = key == SystemKeys.Users && file.Realizations is null;
            if (settings.IsSet(key) && settings.Whole(key) != size && !(canDraw && settings.Whole(key) < size))
            {
                throw experiment.Fault(
                    $"{key.Name} = {settings.Whole(key)}, but {holds}. Remove the key, or set `axes` if the file was misread.",
                    key
                );
            }

            if (!settings.IsSet(key))
            {
                settings = settings.With(
                    key,
                    key.Kind.Accept((long)size)
                        ?? throw experiment.Fault(
                            $"{holds}, and {key.Name} must be {key.Kind.Expected}. Set `axes` if it was misread{(canDraw ? ", or `users` to draw that many for each realization" : "")}.",
                            FileKeys.File,
                            FileKeys.Axes
                        )
                );
            }
        }

        return settings;
    }

    private void Check(Settings settings)
    {
        (int antennas, int chains, int users) = (
            settings.Whole(SystemKeys.Antennas),
            settings.Whole(SystemKeys.RfChains),
            settings.Whole(SystemKeys.Users)
        );
        Require(
            chains <= users,
            $"rf_chains = {chains} is more than users = {users}; each chain serves a group of at least one",
            SystemKeys.RfChains,
            SystemKeys.Users
        );
        Require(
            chains <= antennas,
            $"rf_chains = {chains} is more than antennas = {antennas}",
            SystemKeys.RfChains,
            SystemKeys.Antennas
        );
        Require(
            settings.Text(SystemKeys.Architecture) != SystemKeys.SubConnected || antennas % chains == 0,
            $"architecture = \"sub-connected\" needs rf_chains = {chains} to divide antennas = {antennas}",
            SystemKeys.Architecture,
            SystemKeys.RfChains,
            SystemKeys.Antennas
        );
        if (settings[SystemKeys.MinRate] is double[] rates)
        {
            Require(
                rates.Length == users,
                $"min_rate lists {rates.Length} rates, but users = {users}",
                SystemKeys.MinRate
            );
        }

        if (ChannelModels.Of(settings)?.Conflict(settings) is { } conflict)
        {
            throw experiment.Fault(conflict.Message, conflict.Keys);
        }
    }

    private void Require(bool holds, string message, params Key[] keys)
    {
        if (!holds)
        {
            throw experiment.Fault(message, keys);
        }
    }
}
