using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Schemes;
using Noma.Plugins;
using Noma.Studies.Plans;

namespace Noma.Bench;

/// <summary>
/// Scripts that return a ready design at once, at the paper's size. All their time is ours: the draw, seeding, both
/// crossings, reading the design and judging it.
/// </summary>
internal static class ScriptBench
{
    private const int Rounds = 2001;

    private const string InPython = """
        import numpy as np
        DESIGN = {"groups": [[0, 1, 2], [3, 4, 5]], "analog": np.full((64, 2), 0.125 + 0j),
                  "digital": np.eye(2), "power": np.full(6, 100.0)}
        def solve(problem):
            return DESIGN
        """;

    private const string InMatlab = """
        function design = in_matlab(problem)
        design = struct('groups', {{1:3, 4:6}}, 'analog', 0.125i * ones(64, 2), 'digital', eye(2), ...
            'power', 100 * ones(6, 1));
        end
        """;

    public static void Run()
    {
        using Scratch scratch = new();
        string[] paths = [scratch.At("in_python.py"), scratch.At("in_matlab.m")];
        File.WriteAllText(paths[0], InPython);
        File.WriteAllText(paths[1], InMatlab);
        PluginOptions options = new()
        {
            Python = Environment.GetEnvironmentVariable("NOMA_PYTHON"),
            Matlab = Environment.GetEnvironmentVariable("NOMA_MATLAB"),
        };
        using SchemeCatalog catalog = PluginCatalog.Load(paths, options);
        using Simulator simulator = new();
        Scenario scenario = new(Settings.Defaults);
        string[] names = ["joint-gradient", "in_python", "in_matlab"];
        Action<int> Solver(Scheme scheme) => realization => simulator.Run(scheme, scenario, realization);

        double[] seconds = Timing.Interleaved(Rounds, [.. names.Select(name => Solver(catalog.Find(name)!))]);
        foreach ((string name, double time) in names.Zip(seconds))
        {
            Console.WriteLine($"{name, -16}{1e3 * time, 7:F3} ms, {time / seconds[0]:F2} of a joint-gradient solve");
        }
    }
}
