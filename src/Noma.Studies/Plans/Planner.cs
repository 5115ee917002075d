using Noma.Core.Schemes;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>Checks an experiment's keys against each other at every point, before any work, and lists the work.</summary>
internal static class Planner
{
    public static Plan Make(Experiment experiment, SchemeCatalog catalog)
    {
        Scheme[] schemes = Schemes(experiment, catalog);
        PointMaker maker = new(experiment);
        Point[] points = [.. experiment.Grid().Select(maker.Make)];

        List<Series> series = [];
        Dictionary<string, int> places = [];
        int Place(Scheme scheme, Point point)
        {
            if (scheme.Refusal(point.Scenario.Network, point.Scenario.Users, point.Scenario.Solver) is { } reason)
            {
                throw experiment.Fault(
                    $"schemes: {scheme.Name} cannot run: {reason}",
                    Keys.Schemes,
                    Keys.Antennas,
                    Keys.Users,
                    Keys.Particles
                );
            }

            string identity = OutcomeIdentity.Of(scheme, point);
            if (places.TryAdd(identity, series.Count))
            {
                series.Add(new Series(identity, scheme, point));
            }

            return places[identity];
        }

        int[][] seriesAt = [.. points.Select(point => schemes.Select(scheme => Place(scheme, point)).ToArray())];
        Settings filled = WithCounts(experiment, WithDerived(experiment, points), points.Min(point => point.Available));
        string[] notes = [.. maker.Notes(points), .. IdleSweeps(experiment, schemes, points)];
        return new Plan(experiment with { Settings = filled }, schemes, points, series, seriesAt, notes);
    }

    public static Scheme[] Schemes(Experiment experiment, SchemeCatalog catalog) =>
        experiment.Schemes.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw experiment.Fault($"schemes lists {TomlText.Excerpt(repeated)} twice", Keys.Schemes)
            :
            [
                .. experiment.Schemes.Select(name =>
                    catalog.Find(name)
                    ?? throw experiment.Fault(
                        $"schemes: {Spelling.Unknown("scheme", name, catalog.Names)} There are {string.Join(", ", catalog.Names)}; --plugin adds your own.",
                        Keys.Schemes
                    )
                ),
            ];

    /// <summary>Fills in the defaults that follow from other keys, where they are the same at every point.</summary>
    private static Settings WithDerived(Experiment experiment, Point[] points)
    {
        Settings settings = experiment.Settings;
        foreach (Key key in new[] { Keys.Antennas, Keys.Users, Keys.Model }.Where(key => !experiment.Sweeps(key)))
        {
            settings = points.Select(point => point.Scenario.Settings[key]!).Distinct().ToArray() is [var shared]
                ? settings.With(key, shared)
                : settings;
        }

        return experiment.Sweeps(Keys.Paths) || experiment.Sweeps(Keys.NlosPathPower)
            ? settings
            : settings.With(
                Keys.NlosPathPower,
                new Scenario(points[0].Scenario.Settings.With(Keys.Model, Keys.Nlos)).PathPowers[0]
            );
    }

    private static Settings WithCounts(Experiment experiment, Settings settings, int? available)
    {
        int count = settings.IsSet(Keys.Realizations)
            ? settings.Whole(Keys.Realizations)
            : available ?? settings.Whole(Keys.Realizations);
        if (count > available)
        {
            throw experiment.Fault(
                $"realizations = {count}, but the channel file holds {available}. Lower or remove the key; or, for a file with no realization axis, set users to fewer than it holds.",
                Keys.Realizations
            );
        }

        if (Keys.Realizations.Kind.Accept((long)count) is null)
        {
            throw experiment.Fault(
                $"the channel file holds {count} realizations; set realizations to {Keys.Realizations.Kind.Expected}",
                Keys.File
            );
        }

        int max = settings.Whole(Keys.MaxRealizations);
        if (max < count && settings.IsSet(Keys.MaxRealizations) && settings.IsSet(Keys.TargetCi95))
        {
            throw experiment.Fault(
                $"max_realizations = {max} is less than realizations = {count}",
                Keys.MaxRealizations,
                Keys.Realizations
            );
        }

        return settings
            .With(Keys.Realizations, count)
            .With(Keys.MaxRealizations, Math.Clamp(max, count, available ?? int.MaxValue));
    }

    private static IEnumerable<string> IdleSweeps(Experiment experiment, Scheme[] schemes, Point[] points) =>
        experiment
            .Sweep.Select(axis => axis.Key)
            .Where(key =>
                (
                    key.Input != SchemeInputs.None
                    && schemes.All(scheme => (scheme.Reads & key.Input) == 0)
                    && key.Table != "system"
                )
                || (
                    key.Models.Count > 0
                    && !points.Any(point => key.Models.Contains(point.Scenario.Settings.Text(Keys.Model)!))
                )
            )
            .Select(key => $"warning: {key.Name} is swept, but it has no effect on these schemes and channels");
}
