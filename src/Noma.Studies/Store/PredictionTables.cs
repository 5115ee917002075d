using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Studies.Store;

/// <summary>The predictor's tables, apart so that <c>series</c> and <c>outcomes</c> hold only solves.</summary>
internal static class PredictionTables
{
    /// <summary>Makes these the plan's points' predictors. The predictions of earlier ones stay.</summary>
    public static void Write(SqliteConnection db, Plan plan)
    {
        db.Execute("DELETE FROM point_predictors");
        foreach ((int point, PredictorPlan? planned) in plan.PredictorAt.Index())
        {
            if (planned is not null)
            {
                long ofDraws = IdOf(db, plan.Series[planned.OfDraws]);
                long ofBlocks = IdOf(db, plan.Series[planned.OfBlocks]);
                const string Insert = "INSERT INTO point_predictors VALUES (?1, ?2, ?3, ?4, ?5)";
                db.Execute(Insert, point, ofDraws, ofBlocks, planned.BlockSize, planned.Cost);
            }
        }
    }

    /// <summary>Those of the points that have one.</summary>
    public static Dictionary<int, PredictorPlan> ReadPlans(SqliteConnection db) =>
        db.Rows(row => (row.GetInt32(0), PlanOf(row)), "SELECT * FROM point_predictors").ToDictionary();

    /// <summary>In one transaction. A prediction that is there already stays as it is.</summary>
    public static void Add(SqliteConnection db, IEnumerable<(long Series, IReadOnlyList<Prediction> Rows)> batches)
    {
        const string Insert = "INSERT INTO predictions VALUES (?1, ?2, ?3) ON CONFLICT DO NOTHING";
        using SqliteTransaction transaction = db.BeginTransaction();
        using SqliteCommand insert = db.Command(Insert, 0, 0, 0);
        foreach ((long series, IReadOnlyList<Prediction> rows) in batches)
        {
            foreach ((int block, double[] values) in rows)
            {
                insert.Parameters[0].Value = series;
                insert.Parameters[1].Value = block;
                insert.Parameters[2].Value = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
                insert.ExecuteNonQuery();
            }
        }

        transaction.Commit();
    }

    /// <summary>The stored predictions within a range of blocks, in order.</summary>
    public static IEnumerable<Prediction> Read(SqliteConnection db, long series, RealizationRange blocks)
    {
        const string Select = """
            SELECT block, means FROM predictions WHERE predictor = ?1 AND block >= ?2 AND block < ?3 ORDER BY block
            """;
        return db.Rows(PredictionOf, Select, series, blocks.Start, blocks.End);
    }

    private static PredictorPlan PlanOf(SqliteDataReader row) =>
        new(OfDraws: row.GetInt32(1), OfBlocks: row.GetInt32(2), BlockSize: row.GetInt32(3), Cost: row.GetDouble(4));

    private static Prediction PredictionOf(SqliteDataReader row) =>
        new(row.GetInt32(0), MemoryMarshal.Cast<byte, double>(row.GetFieldValue<byte[]>(1)).ToArray());

    private static long IdOf(SqliteConnection db, Series series)
    {
        const string Find = "SELECT id FROM predictors WHERE settings = ?1";
        const string Insert = "INSERT INTO predictors (settings) VALUES (?1) RETURNING id";
        return (long)(db.Scalar(Find, series.Identity) ?? db.Scalar(Insert, series.Identity))!;
    }
}
