using Microsoft.Data.Sqlite;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Studies.Store;

/// <summary>The tables of results.db that describe the study last run: series, experiment, cells and notes.</summary>
internal static class StudyTables
{
    /// <summary>Makes a plan the store's study. The outcomes of earlier ones stay.</summary>
    public static void Write(SqliteConnection db, Plan plan)
    {
        using SqliteTransaction transaction = db.BeginTransaction();
        long[] ids = SeriesIds(db, plan);
        db.Execute("DELETE FROM cells; DELETE FROM experiment; DELETE FROM notes");
        string toml = ExperimentWriter.Resolved(plan.Experiment);
        db.Execute("INSERT INTO experiment VALUES (?1, ?2)", toml, StoreSchema.Version);
        foreach (string note in plan.Notes)
        {
            db.Execute("INSERT INTO notes VALUES (?1)", note);
        }

        foreach ((int p, Point point) in plan.Points.Index())
        {
            foreach ((int s, Scheme scheme) in plan.Schemes.Index())
            {
                RateLimits limits = RateLimits.Of(scheme, point);
                Consumption consumption = point.Scenario.ConsumptionOf(scheme);
                object?[] row =
                [
                    p,
                    s,
                    ids[plan.SeriesAt[p][s]],
                    consumption.Watts,
                    limits.AlwaysFeasible,
                    limits.Ceiling,
                    consumption.CircuitWatts,
                    (int)Roles.Of(scheme, point.Scenario.Objective),
                ];
                db.Execute("INSERT INTO cells VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)", row);
            }
        }

        PredictionTables.Write(db, plan);
        transaction.Commit();
    }

    public static string? ExperimentToml(SqliteConnection db) => (string?)db.Scalar("SELECT toml FROM experiment");

    public static StoredStudy Read(SqliteConnection db, int storeVersion)
    {
        string toml = ExperimentToml(db)!;
        Experiment experiment = ExperimentFile.Parse(toml, ResultsFolder.ExperimentName, []);
        long ranUnder = storeVersion == 1 ? 1 : (long)db.Scalar("SELECT version FROM experiment")!;
        bool isOfVersion1 = ranUnder == 1;
        Cell[][] cells = [.. experiment.Grid().Select(CellsAt)];
        string[] notes = isOfVersion1
            ? []
            : [.. db.Rows(row => row.GetString(0), "SELECT line FROM notes ORDER BY rowid")];
        return new StoredStudy(toml, experiment, cells, notes, isOfVersion1)
        {
            Predictors = ranUnder >= 4 ? PredictionTables.ReadPlans(db) : [],
        };

        Cell[] CellsAt(Settings settings, int point) =>
            [.. db.Rows(row => CellOf(row, settings), "SELECT * FROM cells WHERE point = ?1 ORDER BY scheme", point)];

        Cell CellOf(SqliteDataReader row, Settings settings)
        {
            string scheme = experiment.Schemes[(int)(long)row["scheme"]];
            Role role = ranUnder >= 3 ? (Role)(long)row["role"] : RoleBeforeVersion3(scheme);
            RateLimits limits = isOfVersion1
                ? LimitsOfVersion1(scheme, role, settings)
                : new RateLimits((long)row["always_feasible"] == 1, row["ceiling"] as double?);
            double watts = (double)row["watts"];
            double transmitWatts = LinkBudget.TransmitWatts(settings);
            double circuitWatts = ranUnder >= 3 ? (double)row["circuit_watts"] : watts - transmitWatts;
            Consumption consumption = new(watts, transmitWatts, circuitWatts);
            return new Cell((long)row["series"], consumption, limits, settings) { Role = role };
        }
    }

    /// <summary>
    /// Outcomes of older formats lack the users' rates or the power sent. Where an objective is judged by what they
    /// lack, they stay as they are, and a second series is solved beside them.
    /// </summary>
    private static long[] SeriesIds(SqliteConnection db, Plan plan)
    {
        const string AnyLacking = """
            SELECT 1 FROM outcomes
            WHERE series = ?1 AND ((?2 AND rates IS NULL) OR (?3 AND power_share IS NULL)) LIMIT 1
            """;
        HashSet<Objective>[] objectives = [.. plan.Series.Select(_ => new HashSet<Objective>())];
        foreach ((Point point, int[] places) in plan.Points.Zip(plan.SeriesAt))
        {
            Array.ForEach(places, place => objectives[place].Add(point.Scenario.Objective));
        }

        long[] ids = [.. plan.Series.Select(series => series.IsPrediction ? 0 : IdOf(db, series))];
        foreach ((int place, Series series) in plan.Series.Index())
        {
            bool needsRates = objectives[place].Contains(Objective.MaxMin);
            bool needsPower = objectives[place].Contains(Objective.EnergyEfficiency);
            bool mayLack = series.Scheme is not Bound && (needsRates || needsPower);
            if (mayLack && db.Scalar(AnyLacking, ids[place], needsRates, needsPower) is not null)
            {
                ids[place] = IdOf(db, series with { Identity = $"{series.Identity}\nsince_format = 3" });
            }
        }

        return ids;
    }

    private static long IdOf(SqliteConnection db, Series series)
    {
        const string Find = "SELECT id FROM series WHERE settings = ?1";
        const string Insert = "INSERT INTO series (scheme, revision, settings) VALUES (?1, ?2, ?3) RETURNING id";
        string revision = OutcomeIdentity.Revision(series.Scheme);
        return (long)
            (db.Scalar(Find, series.Identity) ?? db.Scalar(Insert, series.Scheme.Name, revision, series.Identity))!;
    }

    /// <summary>There was one objective then, and one bound.</summary>
    private static Role RoleBeforeVersion3(string scheme) => scheme == "upper-bound" ? Role.Bound : Role.Serves;

    /// <summary>Version 1 stored no limits. They follow from the settings, save the strength of a file.</summary>
    private static RateLimits LimitsOfVersion1(string scheme, Role role, Settings settings)
    {
        bool filesGiveTheSizes = !settings.IsSet(SystemKeys.Users) || !settings.IsSet(SystemKeys.Antennas);
        if (filesGiveTheSizes)
        {
            return new RateLimits(AlwaysFeasible: role == Role.Bound, Ceiling: null);
        }

        // Our later schemes did not exist then, so one of their names is a plug-in's.
        Scheme? ours = BuiltInSchemes.Find(scheme) is { } found && !BuiltInSchemes.GivesWay(found) ? found : null;
        return RateLimits.Of(ours, new Scenario(settings), filePower: null);
    }
}
