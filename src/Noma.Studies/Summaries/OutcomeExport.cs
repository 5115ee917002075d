using Noma.Formats;
using Noma.Studies.Metrics;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Studies.Summaries;

/// <summary>Writes every realization that a study counts to CSV, MAT or NPZ.</summary>
internal sealed class OutcomeExport
{
    private const long DefaultMaxBytes = 2L << 30;

    /// <summary>What every file of arrays holds, however large the study is; and what its objectives follow.</summary>
    private static readonly Metric[] Essential = [Metric.Asr, Metric.Ee, Metric.Feasible];

    private readonly Metric[] _exported;
    private readonly ResultStore _store;
    private readonly StoredStudy _study;
    private readonly PointTally[] _tallies;

    /// <summary>The most users at any point.</summary>
    private readonly int _users;

    public OutcomeExport(ResultStore store)
    {
        _store = store;
        _study = store.ReadStudy();
        _tallies = [.. Summarizer.Tallies(store, _study)];
        Summary = Summarizer.Summarize(_study, _tallies);
        _exported = [.. Metric.Under(Summary.Objectives).Where(metric => metric.IsExported)];
        int usersWithRates = _tallies.SelectMany(point => point.Tallies).Max(tally => tally.Users);
        _users =
            usersWithRates > 0 ? usersWithRates : _study.Cells.Max(cells => cells[0].Settings.Whole(SystemKeys.Users));
    }

    public StudySummary Summary { get; }

    public void WriteCsv(string path) => AtomicFile.Write(path, stream =>
        {
            using StreamWriter writer = new(stream, leaveOpen: true);
            writer.Write(Csv.Line(Header()));
            foreach ((int point, int scheme, Draw draw) in Draws())
            {
                writer.Write(Csv.Line(Row(point, scheme, draw)));
            }
        });

    /// <summary>Returns what had to be left out, as a note for the log, or null.</summary>
    public string? WriteArrays(string path, long maxBytes = DefaultMaxBytes)
    {
        int[] shape = [_tallies.Length, Summary.Schemes.Count, _tallies.Max(tally => tally.Wanted)];
        long entries = (long)shape[0] * shape[1] * shape[2];
        long arraysThatFit = maxBytes / (entries * sizeof(double));
        string tooLarge = $"{string.Join(" x ", shape)} results would make arrays of more than 2 GiB";
        Metric[] essential = [.. Essential.Union(Summary.Objectives.Select(Metric.Following))];
        if (arraysThatFit < essential.Length)
        {
            throw new InputException($"{tooLarge}; export to .csv instead");
        }

        bool allFit = arraysThatFit >= _exported.Length + _users;
        Metric[] metrics = allFit ? _exported : essential;
        double[][] values = [.. metrics.Select(_ => NotRun(entries))];
        double[]? rates = allFit ? NotRun(entries * _users) : null;
        foreach ((int point, int scheme, Draw draw) in Draws())
        {
            int at = (point * shape[1] + scheme) * shape[2] + draw.Outcome.Realization;
            for (int i = 0; i < metrics.Length; i++)
            {
                values[i][at] = metrics[i].Of(draw) ?? double.NaN;
            }

            if (rates is not null)
            {
                draw.Outcome.Rates?.CopyTo(rates, at * _users);
            }
        }

        List<OutputArray> arrays =
        [
            .. metrics.Zip(values, (metric, array) => OutputArray.Real(metric.Name, shape, array)),
        ];
        if (rates is not null)
        {
            arrays.Add(OutputArray.Real("rates", [.. shape, _users], rates));
        }

        arrays.Add(OutputArray.Texts("schemes", Summary.Schemes));
        arrays.AddRange(Summary.SweptKeys.Select(ValuesAtPoints));
        ArrayFileWriter.Write(path, arrays);
        string written = $"{string.Join(", ", metrics[..^1].Select(metric => metric.Name))} and {metrics[^1].Name}";
        return allFit ? null : $"with each user's rate, {tooLarge}, so only {written} are written; a .csv has all";
    }

    private static double[] NotRun(long entries) => [.. Enumerable.Repeat(double.NaN, (int)entries)];

    private IEnumerable<string> Header() =>
        [
            .. Summary.SweptKeys.Select(key => key.Name),
            "scheme",
            "realization",
            .. _exported.Select(metric => metric.Name),
            .. Enumerable.Range(0, _users).Select(user => $"rate_{user}"),
        ];

    private IEnumerable<string> Row(int point, int scheme, Draw draw)
    {
        double[] rates = draw.Outcome.Rates ?? [];
        return
        [
            .. Summary.Points[point].Values.Select(Csv.Value),
            Csv.Text(Summary.Schemes[scheme]),
            Csv.Number(draw.Outcome.Realization),
            .. _exported.Select(metric => Csv.Number(metric.Of(draw), "R")),
            .. rates.Select(rate => Csv.Number(rate, "R")),
            .. Enumerable.Repeat("", _users - rates.Length),
        ];
    }

    private OutputArray ValuesAtPoints(SweptKey key, int index)
    {
        // A variable's name in MATLAB has no dot.
        string name = key.Name.Replace('.', '_');
        ShownValue[] values = [.. Summary.Points.Select(point => point.Values[index])];
        return values.All(value => value.Number is not null)
            ? OutputArray.Real(name, [values.Length], [.. values.Select(value => value.Number!.Value)])
            : OutputArray.Texts(name, [.. values.Select(value => value.Text)]);
    }

    private IEnumerable<(int Point, int Scheme, Draw Draw)> Draws()
    {
        foreach ((int point, Cell[] cells) in _study.Cells.Index())
        {
            foreach ((int scheme, Cell cell) in cells.Index())
            {
                foreach (Outcome outcome in _store.Read(cell.Series, new RealizationRange(0, _tallies[point].Wanted)))
                {
                    yield return (point, scheme, new Draw(outcome, cell, FirstScore: null));
                }
            }
        }
    }
}
