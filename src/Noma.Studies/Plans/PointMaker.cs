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
            settings.IsSet(Keys.File)
            && experiment.Sweeps(Keys.Model)
            && !experiment.ValuesOf(Keys.Model).Contains(Keys.FromFile)
        )
        {
            throw experiment.Fault(
                "no point would read `file`, since model is swept without \"file\". Add that to the sweep, or use --set model=file.",
                Keys.File,
                Keys.Model
            );
        }

        ChannelFile? file = settings.Text(Keys.File) is { } path ? Open(path, settings) : null;
        if (file is not null)
        {
            // A sweep may set the file's channels beside a model's of the same size.
            settings = WithSizesOf(
                file,
                experiment.Sweeps(Keys.Model) ? settings : settings.With(Keys.Model, Keys.FromFile)
            );
        }
        else if (
            Keys.All.FirstOrDefault(key =>
                (key.Models is [Keys.FromFile] && !Equals(settings[key], key.Default))
                || (key == Keys.Model && settings.Text(key) == Keys.FromFile)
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
        if (_files.Count > 0 && experiment.Settings.Text(Keys.Model) == Keys.Nlos)
        {
            yield return "warning: model = \"nlos\" has no effect, since the channels come from `file`";
        }

        foreach (
            IGrouping<ChannelFile, Point> readers in points
                .Where(point => point.File is not null)
                .GroupBy(point => point.File!)
        )
        {
            Point best = readers.MaxBy(point =>
                (
                    point.Scenario.Settings.Number(Keys.SnrDb) + 20 * Math.Log10(point.FileScale),
                    -point.Scenario.MinRates.Max()
                )
            )!;
            string[] pool = best.IsPool
                ? [$"each realization draws {best.Scenario.Users} of its {readers.Key.Users} users"]
                : [];
            IEnumerable<string> warnings = readers.Key.Warnings(
                best.Scenario.Users,
                best.FileScale,
                best.Scenario.Settings.Number(Keys.SnrDb),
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
            settings.Text(Keys.Variable),
            settings.Text(Keys.Axes)
        );
        return _files.TryGetValue(key, out ChannelFile? file)
            ? file
            : _files[key] = ChannelFile.Open(key.Path, key.Variable, key.Axes);
    }

    private Settings WithSizesOf(ChannelFile file, Settings settings)
    {
        string holds =
            $"{Path.GetFileName(settings.Text(Keys.File))} was read as {file.Users} users and {file.Antennas} antennas";
        foreach ((Key key, int size) in new[] { (Keys.Antennas, file.Antennas), (Keys.Users, file.Users) })
        {
            bool canDraw = key == Keys.Users && file.Realizations is null;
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
                            Keys.File,
                            Keys.Axes
                        )
                );
            }
        }

        return settings;
    }

    private void Check(Settings settings)
    {
        (int antennas, int chains, int users) = (
            settings.Whole(Keys.Antennas),
            settings.Whole(Keys.RfChains),
            settings.Whole(Keys.Users)
        );
        Require(
            chains <= users,
            $"rf_chains = {chains} is more than users = {users}; each chain serves a group of at least one",
            Keys.RfChains,
            Keys.Users
        );
        Require(
            chains <= antennas,
            $"rf_chains = {chains} is more than antennas = {antennas}",
            Keys.RfChains,
            Keys.Antennas
        );
        Require(
            settings.Text(Keys.Architecture) != Keys.SubConnected || antennas % chains == 0,
            $"architecture = \"sub-connected\" needs rf_chains = {chains} to divide antennas = {antennas}",
            Keys.Architecture,
            Keys.RfChains,
            Keys.Antennas
        );
        if (settings[Keys.MinRate] is double[] rates)
        {
            Require(rates.Length == users, $"min_rate lists {rates.Length} rates, but users = {users}", Keys.MinRate);
        }

        Require(
            settings.Number(Keys.MinDistance) <= settings.Number(Keys.MaxDistance),
            "min_distance_m is more than max_distance_m",
            Keys.MinDistance,
            Keys.MaxDistance
        );
    }

    private void Require(bool holds, string message, params Key[] keys)
    {
        if (!holds)
        {
            throw experiment.Fault(message, keys);
        }
    }
}
