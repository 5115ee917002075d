using Noma.Formats;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Studies.Summaries;

/// <summary>Writes every realization that a study counts to CSV, MAT or NPZ.</summary>
internal sealed class OutcomeExport
{
    // Three arrays of doubles within 2 GiB.
    private const long MaxArrayEntries = (2L << 30) / (3 * sizeof(double));

    private readonly ResultStore _store;
    private readonly StoredStudy _study;
    private readonly IReadOnlyList<PointTally> _tallies;
    private readonly StudySummary _summary;

    public OutcomeExport(ResultStore store)
    {
        (_store, _study) = (store, store.ReadStudy());
        _tallies = Summarizer.Tallies(store, _study);
        _summary = Summarizer.Summarize(_study, _tallies);
    }

    public void WriteCsv(string path) => AtomicFile.Write(path, stream =>
        {
            using StreamWriter writer = new(stream, leaveOpen: true);
            writer.Write(
                Csv.Line([
                    .. _summary.SweptKeys.Select(key => key.Name),
                    "scheme,realization,asr,ee,feasible,sic_valid",
                ])
            );
            foreach ((int point, int scheme, Outcome outcome, double ee) in Outcomes())
            {
                writer.Write(
                    Csv.Line([
                        .. _summary.Points[point].Values.Select(Csv.Value),
                        Csv.Text(_summary.Schemes[scheme]),
                        Csv.Number(outcome.Realization),
                        Csv.Number(outcome.SumRate, "R"),
                        Csv.Number(ee, "R"),
                        Flag(outcome.Feasible),
                        Flag(outcome.SicValid),
                    ])
                );
            }
        });

    public void WriteArrays(string path)
    {
        int[] shape = [_tallies.Count, _summary.Schemes.Count, _tallies.Max(tally => tally.Wanted)];
        long entries = (long)shape[0] * shape[1] * shape[2];
        if (entries > MaxArrayEntries)
        {
            throw new InputException(
                $"{string.Join(" x ", shape)} results would make arrays of more than 2 GiB; export to .csv instead"
            );
        }

        double[] NotRun() => [.. Enumerable.Repeat(double.NaN, (int)entries)];
        (double[] asr, double[] efficiency, double[] feasible) = (NotRun(), NotRun(), NotRun());
        foreach ((int point, int scheme, Outcome outcome, double ee) in Outcomes())
        {
            int at = (point * shape[1] + scheme) * shape[2] + outcome.Realization;
            (asr[at], efficiency[at], feasible[at]) = (outcome.SumRate, ee, outcome.Feasible ? 1 : 0);
        }

        ArrayFileWriter.Write(
            path,
            [
                OutputArray.Real("asr", shape, asr),
                OutputArray.Real("ee", shape, efficiency),
                OutputArray.Real("feasible", shape, feasible),
                OutputArray.Texts("schemes", _summary.Schemes),
                .. _summary.SweptKeys.Select(
                    (key, i) => ValuesAtPoints(key.Name, [.. _summary.Points.Select(point => point.Values[i])])
                ),
            ]
        );
    }

    private static string Flag(bool? flag) =>
        flag switch
        {
            true => "1",
            false => "0",
            null => "",
        };

    private static OutputArray ValuesAtPoints(string name, ShownValue[] values) =>
        values.All(value => value.Number is not null)
            ? OutputArray.Real(name, [values.Length], [.. values.Select(value => value.Number!.Value)])
            : OutputArray.Texts(name, [.. values.Select(value => value.Text)]);

    private IEnumerable<(int Point, int Scheme, Outcome Outcome, double Ee)> Outcomes() =>
        _study.Cells.SelectMany(
            (cells, point) =>
                cells.SelectMany(
                    (cell, scheme) =>
                        _store
                            .Read(cell.Series, new RealizationRange(0, _tallies[point].Wanted))
                            .Select(outcome => (point, scheme, outcome, outcome.SumRate / cell.Watts))
                )
        );
}
