using Noma.Actors;
using Noma.Formats;
using Noma.Reports;
using Noma.Studies;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Hosting;

/// <summary>A study and the results folder that it holds, from the first log line to the report.</summary>
internal sealed class OpenStudy : IDisposable
{
    private readonly Plan _plan;
    private readonly string _path;
    private readonly string[] _pluginWords;
    private readonly ResultsFolder _folder;

    /// <param name="plan">The work.</param>
    /// <param name="path">The results folder; null for the default.</param>
    /// <param name="pluginWords">The options that loaded the plug-ins, for the command that repeats a solve.</param>
    public OpenStudy(Plan plan, string? path, IEnumerable<string> pluginWords)
    {
        _pluginWords = [.. pluginWords];
        _plan = plan;
        _path = path ?? ResultsFolder.DefaultPath(plan.Experiment.Name);
        Log.Lines(plan.Notes);
        _folder = ResultsFolder.Begin(_path, plan);
    }

    /// <summary>Writes summary.csv, the figures and the report into a results folder, as far as it can.</summary>
    public static void Publish(StudySummary summary, string path, UnwrittenFiles unwritten)
    {
        unwritten.Try(() => AtomicFile.WriteText(Path.Combine(path, SummaryCsv.FileName), SummaryCsv.Of(summary)));
        unwritten.Try(() => Log.Lines(StudyReport.Write(summary, path)));
    }

    /// <summary>
    /// Runs what is missing and publishes the results, also those so far if the run is stopped or a solve fails.
    /// </summary>
    /// <param name="run">Runs a study, given the way to take it up from the store.</param>
    /// <exception cref="OutputFileException">All is done, save the files that it names.</exception>
    public async Task<StudySummary> RunAsync(Func<Func<StudyRun>, Task> run)
    {
        UnwrittenFiles unwritten = new();
        StudySummary summary = await RunAsync(run, unwritten);
        unwritten.ThrowIfAny();
        return summary;
    }

    /// <summary>The same for a caller that has more to write, and reports the unwritten files at its own end.</summary>
    public async Task<StudySummary> RunAsync(Func<Func<StudyRun>, Task> run, UnwrittenFiles unwritten)
    {
        unwritten.Try(_folder.Unwritten.ThrowIfAny);
        try
        {
            await run(Resume);
        }
        catch (Exception error) when (error is OperationCanceledException or RunFailedException)
        {
            Show(unwritten);
            Log.Lines(unwritten.Faults.Select(fault => $"warning: {fault}"));
            Log.Line($"stopped early; the work so far is in {_path}, and the same command resumes it");
            if (error is RunFailedException { Solve: { } failed })
            {
                string experimentFile = Path.Combine(_path, ResultsFolder.ExperimentName);
                string command = RepeatCommand.Of(
                    experimentFile,
                    _pluginWords,
                    _plan.Experiment,
                    failed.Series,
                    failed.Realization
                );
                throw new RunFailedException(
                    $"{error.Message}\nTo repeat this solve:\n  {Log.Printable(command)}",
                    error
                );
            }

            throw;
        }

        StudySummary summary = Show(unwritten);
        Log.Line($"done; see {Path.Combine(_path, "report.html")}");
        return summary;
    }

    public void Dispose() => _folder.Dispose();

    private StudyRun Resume()
    {
        StudyRun run = new(_plan, _folder.Store, _folder.Study);
        string points = Plural.Of(_plan.Points.Count, "point");
        string schemes = Plural.Of(_plan.Schemes.Count, "scheme");
        string solves = Plural.Of(run.Total, "solve");
        string stored = run.Done > 0 ? $", {run.Done} of them already stored" : "";
        Log.Line($"{_plan.Experiment.Name}: {points}, {schemes}, {solves}{stored}");
        return run;
    }

    private StudySummary Show(UnwrittenFiles unwritten)
    {
        StudySummary summary = Summarizer.Summarize(_folder.Store);
        Publish(summary, _path, unwritten);
        SummaryTable.Print(summary);
        return summary;
    }
}
