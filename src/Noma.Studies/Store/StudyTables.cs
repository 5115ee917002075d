using Microsoft.Data.Sqlite;
using Noma.Core;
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
        long[] ids = [.. plan.Series.Select(series => IdOf(db, series))];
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
                object?[] row =
                [
                    p,
                    s,
                    ids[plan.SeriesAt[p][s]],
                    point.Scenario.Watts(scheme),
                    limits.AlwaysFeasible,
                    limits.Ceiling,
                ];
                db.Execute("INSERT INTO cells VALUES (?1, ?2, ?3, ?4, ?5, ?6)", row);
            }
        }

        transaction.Commit();
    }

    public static string? ExperimentToml(SqliteConnection db) => (string?)db.Scalar("SELECT toml FROM experiment");

    public static StoredStudy Read(SqliteConnection db, int storeVersion)
    {
        string toml = ExperimentToml(db)!;
        Experiment experiment = ExperimentFile.Parse(toml, ResultsFolder.ExperimentName, []);
        bool isOfVersion1 = storeVersion == 1 || (long)db.Scalar("SELECT version FROM experiment")! == 1;
        Cell[][] cells = [.. experiment.Grid().Select(CellsAt)];
        string[] notes = isOfVersion1
            ? []
            : [.. db.Rows(row => row.GetString(0), "SELECT line FROM notes ORDER BY rowid")];
        return new StoredStudy(toml, experiment, cells, notes, isOfVersion1);

        Cell[] CellsAt(Settings settings, int point) =>
            [.. db.Rows(row => CellOf(row, settings), "SELECT * FROM cells WHERE point = ?1 ORDER BY scheme", point)];

        Cell CellOf(SqliteDataReader row, Settings settings)
        {
            RateLimits limits = isOfVersion1
                ? LimitsOfVersion1(experiment.Schemes[(int)(long)row["scheme"]], settings)
                : new RateLimits((long)row["always_feasible"] == 1, row["ceiling"] as double?);
            return new Cell((long)row["series"], (double)row["watts"], limits, settings);
        }
    }

    private static long IdOf(SqliteConnection db, Series series)
    {
        const string Find = "SELECT id FROM series WHERE settings = ?1";
        const string Insert = "INSERT INTO series (scheme, revision, settings) VALUES (?1, ?2, ?3) RETURNING id";
        string revision = OutcomeIdentity.Revision(series.Scheme);
        return (long)
            (db.Scalar(Find, series.Identity) ?? db.Scalar(Insert, series.Scheme.Name, revision, series.Identity))!;
    }

    /// <summary>Version 1 stored no limits. They follow from the settings, save the strength of a file.</summary>
    private static RateLimits LimitsOfVersion1(string schemeName, Settings settings)
    {
        Scheme? scheme = BuiltInSchemes.Find(schemeName);
        bool filesGiveTheSizes = !settings.IsSet(SystemKeys.Users) || !settings.IsSet(SystemKeys.Antennas);
        if (filesGiveTheSizes)
        {
            return new RateLimits(AlwaysFeasible: scheme is Bound, Ceiling: null);
        }

        return RateLimits.Of(scheme, new Scenario(settings), filePower: null);
    }
}
