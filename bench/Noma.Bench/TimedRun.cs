namespace Noma.Bench;

/// <summary>One whole <c>noma run</c> into a fresh folder, and the first row of its summary.</summary>
internal sealed record TimedRun(double Seconds, IReadOnlyDictionary<string, string> Row)
{
    /// <param name="noma">The program's path.</param>
    /// <param name="keys">KEY=VALUE, with spaces between them.</param>
    public static TimedRun Of(string noma, string keys)
    {
        using Scratch scratch = new();
        IEnumerable<string> sets = keys.Split(' ').SelectMany(key => new[] { "--set", key });
        using Child run = new(noma, ["run", "--out", scratch.At("results"), .. sets]);
        run.Wait();
        string[][] lines = [.. File.ReadLines(scratch.At("results/summary.csv")).Select(line => line.Split(','))];
        return new TimedRun(run.Seconds, lines[0].Zip(lines[1]).ToDictionary());
    }

    public double this[string column] => double.Parse(Row[column], null);
}
