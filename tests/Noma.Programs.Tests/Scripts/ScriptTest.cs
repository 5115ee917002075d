using Noma.Core;
using Noma.Core.Schemes;
using Noma.Plugins;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Programs.Tests.Scripts;

/// <summary>Scripts in the working folder, loaded and solved in this process.</summary>
public abstract class ScriptTest : ProgramTest
{
    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name)));
        File.WriteAllText(At(name), text + "\n");
        return At(name);
    }

    private protected static SchemeCatalog Load(string path) => PluginCatalog.Load([path], Interpreters.Options);

    private protected static Scenario ScenarioOf(params string[] overrides) =>
        new(ExperimentFile.Load(null, overrides).Settings);

    private protected static Solution Solve(string path, params string[] overrides)
    {
        using SchemeCatalog catalog = Load(path);
        using Simulator simulator = new();
        return simulator.Run(catalog.Schemes[^1], ScenarioOf(overrides), 0).Solution;
    }

    private protected static string Failure(string path, params string[] overrides) =>
        Assert.Throws<SchemeException>(() => Solve(path, overrides)).Message;

    /// <summary>Each of the used files gives a new revision when it is edited, and none of the others does.</summary>
    protected void AssertUses(string script, string[] used, string[] unrelated, string comment)
    {
        string Revision()
        {
            using SchemeCatalog catalog = Load(At(script));
            return catalog.Schemes[^1].Revision;
        }

        HashSet<string> seen = [Revision()];
        Array.ForEach(unrelated, file => File.AppendAllText(At(file), comment));
        Assert.Contains(Revision(), seen);
        foreach (string file in used)
        {
            File.AppendAllText(At(file), comment);
            Assert.True(seen.Add(Revision()), $"An edit of {file} went unnoticed.");
        }
    }

    /// <summary>A solve that hangs, after it has written the ids of its process and of a child to "busy".</summary>
    protected async Task LeavesNoChildAsync(string script, string signal)
    {
        RunningProgram run = Start($"noma run --plugin {script} --set schemes=hang --workers 1");
        await run.UntilAsync(() => File.Exists(At("busy")) && File.ReadAllText(At("busy")).EndsWith('\n'));
        string[] ids = File.ReadAllText(At("busy")).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal([true, true], ids.Select(IsAlive));

        run.Signal(signal);

        for (int wait = 0; wait < 600 && ids.Any(IsAlive); wait++)
        {
            await Task.Delay(100);
        }

        Assert.Equal([false, false], ids.Select(IsAlive));
    }

    /// <summary>A process that nobody has waited for yet is dead too.</summary>
    private static bool IsAlive(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }
}
