using Noma.Actors;
using Noma.Hosting;
using Noma.Studies.Work;
using Spectre.Console;

namespace Noma.Cli;

/// <summary>A progress bar with the time left, under the log's lines.</summary>
internal sealed class TerminalMonitor(IAnsiConsole console, ProgressTask bar) : IStudyMonitor
{
    /// <summary>Runs a study with the bar if standard error is a terminal, and with plain lines if not.</summary>
    public static Task WatchAsync(LocalHost host, StudyRun run, CancellationToken stop) =>
        run.IsFinished || !EscapeCodes.TryEnable()
            ? host.RunAsync(run, new LogMonitor(), stop)
            : WithBarAsync(host, run, stop);

    public void Note(string line) => console.WriteLine(Log.Stamped(line));

    public void Finished(FinishedPoint point) => Note(Wording.Of(point));

    public void Progress(StudyProgress progress)
    {
        string timeLeft = progress.Left is { } left ? $", {Wording.Of(left)} left" : "";
        bar.MaxValue = progress.Total;
        bar.Value = progress.Done;
        string solves = $"{progress.Done} of {progress.Total}, {progress.SolvesPerSecond:0.#}/s";
        bar.Description = solves + timeLeft + Wording.OfPredictor(progress);
    }

    // A method of its own, so that a script's run never loads the bar's library.
    private static Task WithBarAsync(LocalHost host, StudyRun run, CancellationToken stop)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
            }
        );
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 24 },
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .StartAsync(context => host.RunAsync(run, new TerminalMonitor(console, context.AddTask("starting")), stop));
    }
}
