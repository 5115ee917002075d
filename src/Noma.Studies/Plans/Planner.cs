using System.Text;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Schemes;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>Checks an experiment's keys against each other at every point, and lists the work.</summary>
internal static class Planner
{
    public static Plan Make(Experiment experiment, SchemeCatalog catalog)
    {
        Scheme[] schemes = Schemes(experiment, catalog);
        PointMaker maker = new(experiment);
        Point[] points = [.. experiment.Grid().Select(maker.Make)];

        CheckSizeOfParams(experiment, points);

        List<Series> series = [];
        Dictionary<string, int> places = [];
        List<int[]> seriesAt = [];
        List<PredictorPlan?> predictorAt = [];
        foreach (Point point in points)
        {
            // Work goes out in this order, and a point that waits for its predictor can go no further.
            predictorAt.Add(PredictorPlan.Of(experiment, schemes, point, Place));
            seriesAt.Add([.. schemes.Select(scheme => Place(SeriesOf(experiment, scheme, point)))]);
        }

        Point scarcest = points.MinBy(point => point.Available ?? int.MaxValue)!;
        Settings filled = WithCounts(experiment, WithDerived(experiment, points), scarcest);
        string[] notes =
        [
            .. maker.Notes(points),
            .. PowerNotes.Of(experiment, points),
            .. IdleKeys.Warnings(experiment, schemes, points),
            .. IdleExponent(experiment),
            .. PredictorPlan.Warnings(filled, points),
            .. IdlePlugins(catalog, schemes, points[0]),
        ];
        return new Plan(experiment with { Settings = filled }, schemes, points, series, seriesAt, predictorAt, notes);

        int Place(Series one)
        {
            if (places.TryAdd(one.Identity, series.Count))
            {
                series.Add(one);
            }

            return places[one.Identity];
        }
    }

    public static Scheme[] Schemes(Experiment experiment, SchemeCatalog catalog)
    {
        List<Scheme> schemes = [];
        foreach (string name in experiment.Schemes)
        {
            if (catalog.Find(name) is not { } scheme)
            {
                string known = $"There are {string.Join(", ", catalog.Names)}; --plugin adds your own.";
                throw experiment.Fault(
                    $"schemes: {Spelling.Unknown("scheme", name, catalog.Names)} {known}",
                    Keys.Schemes
                );
            }

            if (schemes.Contains(scheme))
            {
                throw experiment.Fault($"schemes lists {TomlText.Excerpt(name)} twice", Keys.Schemes);
            }

            schemes.Add(scheme);
        }

        return [.. schemes];
    }

    private static Series SeriesOf(Experiment experiment, Scheme scheme, Point point)
    {
        if (scheme.Refusal(point.Scenario) is { } reason)
        {
            Key[] involved =
            [
                Keys.Schemes,
                SystemKeys.Antennas,
                SystemKeys.Users,
                .. scheme.Reads.Intersect(Keys.OfSchemes),
            ];
            string refusal = $"schemes: {scheme.Name} cannot run: {reason}";
            throw experiment.Fault(PointMaker.WithReading(refusal, point.File), involved);
        }

        return new Series(OutcomeIdentity.Of(scheme, point), scheme, point);
    }

    /// <summary>Fills in the defaults that follow from other keys, where they are the same at every point.</summary>
    private static Settings WithDerived(Experiment experiment, Point[] points)
    {
        Settings[] atPoints = [.. points.Select(point => ChannelModels.WithDerivedDefaults(point.Scenario.Settings))];
        Key[] derivable =
        [
            SystemKeys.Antennas,
            SystemKeys.Users,
            ChannelModels.Model,
            .. Keys.OfChannelModels,
            .. PowerKeys(experiment, points),
        ];
        Settings settings = experiment.Settings;
        foreach (Key key in derivable.Where(key => !experiment.Sweeps(key)))
        {
            if (atPoints.Select(point => point[key]).Distinct().ToArray() is [{ } shared])
            {
                settings = settings.With(key, shared);
            }
        }

        return settings;
    }

    /// <summary>Those that give the power at every point. To fill in any other would change the experiment.</summary>
    private static IReadOnlyList<Key> PowerKeys(Experiment experiment, Point[] points)
    {
        int budgeted = points.Count(point => point.Scenario.Budget is not null);
        if (budgeted == points.Length)
        {
            return LinkBudget.Keys;
        }

        return budgeted == 0 && !LinkBudget.Keys.Any(experiment.Gives) ? [SystemKeys.SnrDb, EnergyKeys.TransmitW] : [];
    }

    private static Settings WithCounts(Experiment experiment, Settings settings, Point scarcest)
    {
        int? available = scarcest.Available;
        int wanted = settings.Whole(Keys.Realizations);
        int count = settings.IsSet(Keys.Realizations) ? wanted : available ?? wanted;
        if (count > available)
        {
            string excess =
                $"realizations = {count}, but the channel file holds {available}. Lower or remove the key; "
                + "or, for a file with no realization axis, set users to fewer than it holds.";
            throw experiment.Fault(PointMaker.WithReading(excess, scarcest.File), Keys.Realizations);
        }

        if (Keys.Realizations.Kind.Accept((long)count) is null)
        {
            string excess =
                $"the channel file holds {count} realizations; set realizations to {Keys.Realizations.Kind.Expected}";
            throw experiment.Fault(PointMaker.WithReading(excess, scarcest.File), FileKeys.File);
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

    private static IEnumerable<string> IdleExponent(Experiment experiment)
    {
        bool IsPositive(Key key) => experiment.ValuesOf(key).Any(value => value is > 0.0);

        if (IsPositive(ImpairmentKeys.CsiErrorExponent) && !IsPositive(ImpairmentKeys.CsiError))
        {
            yield return "warning: csi_error_exponent has no effect while csi_error is 0";
        }
    }

    private static IEnumerable<string> IdlePlugins(SchemeCatalog catalog, Scheme[] schemes, Point point)
    {
        if (schemes.Any(scheme => scheme.IsPlugin))
        {
            yield break;
        }

        if (catalog.Schemes.FirstOrDefault(scheme => scheme.IsPlugin) is { } unused)
        {
            string all = string.Join(',', schemes.Append(unused).Select(scheme => scheme.Name));
            yield return $"warning: `schemes` lists no scheme of your plug-ins; --set schemes={all} runs {unused.Name}";
        }
        else if (ParamKeys.In(point.Scenario.Settings).Any())
        {
            yield return "warning: [params] has no effect, since only plug-ins read it";
        }
    }

    /// <summary>The settings go to a worker in one network frame.</summary>
    private static void CheckSizeOfParams(Experiment experiment, Point[] points)
    {
        const int MaxBytes = 64_000;
        foreach (Scenario scenario in points.Select(point => point.Scenario))
        {
            Key[] keys = [.. ParamKeys.In(scenario.Settings)];
            if (keys.Length > 0 && Encoding.UTF8.GetByteCount(ScenarioText.Of(scenario)) > MaxBytes)
            {
                throw experiment.Fault(
                    "[params] may take 64 kB as text; let the scheme load larger data from a file",
                    keys
                );
            }
        }
    }
}
