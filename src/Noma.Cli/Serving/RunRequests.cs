using Noma.Actors;
using Noma.Hosting;
using Noma.Plugins;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Summaries;
using Noma.Studies.Work;

namespace Noma.Cli.Serving;

/// <summary>Does what <c>noma run</c> and <c>noma export</c> do, and tells the caller how far it is.</summary>
internal sealed class RunRequests(Replies replies, CancellationToken stop) : IStudyMonitor
{
    private readonly LogMonitor _log = new();
    private volatile bool _holdsResults;

    /// <summary>Whether a results folder is open, which a stopped run must still bring up to date.</summary>
    public bool HoldsResults => _holdsResults;

    /// <summary>Returns the full path of the results folder.</summary>
    public string Run(Request request)
    {
        int workers = request.Whole("workers", 1, Options.MaxWorkers) ?? Environment.ProcessorCount;
        string? drawsPath = request.Text("draws");
        Experiment experiment = request.Experiment();
        if (drawsPath is not null)
        {
            OutputPath.Check(drawsPath, ".csv");
            OutputPath.SpareChannelFiles(drawsPath, experiment);
        }

        string folder = request.Text("out") ?? ResultsFolder.DefaultPath(experiment.Name);
        using SchemeCatalog catalog = PluginCatalog.Load(request.Plugins, request.PluginOptions);
        Plan plan = request.Channels() is { } channels
            ? PlanWith(channels, request, folder, catalog)
            : Planner.Make(experiment, catalog);
        using LocalHost host = new(workers, catalog);
        _holdsResults = true;
        try
        {
            using OpenStudy study = new(plan, folder, PluginWords(request));
            study.RunAsync(resume => host.RunAsync(resume(), this, stop)).GetAwaiter().GetResult();
            if (drawsPath is not null)
            {
                using ResultStore store = ResultsFolder.OpenToRead(folder);
                new OutcomeExport(store).WriteCsv(drawsPath);
            }
        }
        finally
        {
            _holdsResults = false;
        }

        return Path.GetFullPath(folder);
    }

    public void Note(string line) => _log.Note(line);

    public void Finished(FinishedPoint point) => _log.Finished(point);

    public void Progress(StudyProgress progress)
    {
        if (replies.AreReadLater)
        {
            _log.Progress(progress);
        }
        else
        {
            replies.Progress(progress);
        }
    }

    /// <summary>The channels become a file in the results folder, so its experiment.toml repeats the run.</summary>
    private static Plan PlanWith(GivenChannels channels, Request request, string folder, SchemeCatalog catalog)
    {
        GivenChannels.RefuseFile(request.Experiment());
        string path = Path.Combine(folder, channels.FileName());
        bool hadFolder = Directory.Exists(folder);
        bool hadFile = File.Exists(path);
        channels.Save(path);
        try
        {
            return Planner.Make(request.Experiment($"file={TomlText.Of(path)}", $"axes={channels.Axes}"), catalog);
        }
        catch when (!hadFile)
        {
            File.Delete(path);
            if (!hadFolder)
            {
                Directory.Delete(folder);
            }

            throw;
        }
    }

    private static List<string> PluginWords(Request request)
    {
        List<string> words = [.. request.Plugins.SelectMany(path => new[] { PluginArguments.Plugin.Name, path })];
        if (words.Count > 0 && request.Text("python") is { } python)
        {
            words.AddRange(PluginArguments.Python.Name, python);
        }

        if (words.Count > 0 && request.Text("matlab") is { } matlab)
        {
            words.AddRange(PluginArguments.Matlab.Name, matlab);
        }

        return words;
    }
}
