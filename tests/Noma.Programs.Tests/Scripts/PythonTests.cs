using System.Diagnostics;
using System.Text.Json;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Numerics;
using Noma.Studies;
using Noma.Studies.Plans;

namespace Noma.Programs.Tests.Scripts;

public class PythonTests : ScriptTest
{
    /// <summary>All power to one user, by the phases of their channel.</summary>
    private const string ServeOne = """
        import numpy as np
        def serve(problem, user, share=1.0):
            analog = np.exp(1j * np.angle(problem.channels[[user] * problem.rf_chains].T)) / np.sqrt(problem.antennas)
            digital = np.zeros((problem.rf_chains, problem.users))
            digital[0, user] = np.sqrt(share * problem.total_power)
            return {"analog": analog, "digital": digital}

        """;

    [PythonFact]
    public void Linear_precoding_gets_the_rate_of_the_closed_form()
    {
        Solution solution = Solve(Write("one.py", ServeOne + "def solve(p): return serve(p, 4, 0.5)"), "min_rate=0");

        double gain = Math.Pow(ScenarioOf().DrawChannels(0).Row(4).L1Norm(), 2) / 64;
        Assert.Equal([0, 0, 0, 0, Math.Log2(1 + 500 * gain), 0], solution.Delivered, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [PythonFact]
    public void Slots_of_a_fully_digital_scheme_are_judged()
    {
        string path = Write(
            "digital_turns.py",
            """
            import numpy as np
            def solve(problem):
                K = problem["users"]
                return {"slots": [
                    {"digital": h / np.linalg.norm(h), "power": [problem.total_power], "owners": np.eye(K)[k],
                     "decodes": [[0] if j == k else [] for j in range(K)]} for k, h in enumerate(problem.channels)]}
            """
        );

        IEnumerable<double> expected = ScenarioOf()
            .DrawChannels(0)
            .RowNorms(2)
            .Select(norm => Math.Log2(1 + 1000 * norm * norm) / 6);
        Assert.Equal(expected, Solve(path).Delivered, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [PythonFact]
    public void The_problem_has_the_impairments_and_only_the_estimate()
    {
        string path = Write(
            "look.py",
            """
            def solve(p):
                raise ValueError([round(p.csi_error, 9), p.csi_error_exponent, p.sic_residual, p.rate_margin,
                                  p.min_rate.tolist(), p.objective, p.transmit_w, p.circuit_w,
                                  float(p.channels[1, 2].real)])
            """
        );
        string[] keys =
        [
            .. "users=2 min_rate=[1,0] csi_error=0.5 csi_error_exponent=1 sic_residual=0.1".Split(' '),
            .. "rate_margin=0.5 objective=energy-efficiency transmit_w=2".Split(' '),
        ];
        double seen = ChannelEstimate
            .Of(ScenarioOf(keys).DrawChannels(0), 0.5 * Math.Pow(1000, -1), RandomStream.ForEstimate(1, 0))[1, 2]
            .Real;

        Assert.Contains(
            $"[0.0005, 1.0, 0.1, 0.5, [1.5, 0.0], 'energy-efficiency', 2.0, 0.628, {seen:R}]",
            Failure(path, keys)
        );
    }

    [PythonFact]
    public void The_problem_has_the_limits_and_the_params_with_their_types()
    {
        string path = Write(
            "look.py",
            """
            import os
            def solve(p):
                raise ValueError([p.channels.shape, p.rf_chains, p.total_power, p.min_rate.tolist(), p.architecture,
                                  p.phase_bits, dict(p.params), p.params.values, os.environ["OPENBLAS_NUM_THREADS"]])
            """
        );
        string[] settings =
        [
            "users=2",
            "min_rate=[1,0.5]",
            "params.maxIter=3",
            "params.step=1.0",
            "params.values=[1,2]",
            "params.how=größer",
        ];

        Assert.StartsWith(
            "ValueError: [(2, 64), 2, 1000.0, [1.0, 0.5], 'fully-connected', 0, "
                + "{'how': 'größer', 'maxIter': 3, 'step': 1.0, 'values': [1, 2]}, [1, 2], '1']",
            Failure(path, settings)
        );
    }

    [PythonTheory]
    [InlineData("def solve(p)\n  pass", "SyntaxError")]
    [InlineData("import not_there", "ModuleNotFoundError: No module named 'not_there'")]
    [InlineData("def Solve(p): pass", "defines no function solve(problem)")]
    [InlineData("import os; print('last words'); os._exit(3)", "exit code 3\nIts last output:\nlast words")]
    public void A_script_that_cannot_be_loaded_is_bad_input(string code, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(Write("broken.py", code))).Message);

    [PythonTheory]
    [InlineData("return p.params.step", "set it under [params]")]
    [InlineData("import sys; sys.exit(4)", "SystemExit: 4")]
    [InlineData("import os; os.abort()", "Python crashed with signal 6")]
    [InlineData("return input()", "EOFError")]
    [InlineData("return object()", "must be a dict or struct")]
    public void A_failed_solve_names_its_cause(string body, string cause) =>
        Assert.Contains(cause, Failure(Write("failing.py", $"def solve(p):\n  {body}")));

    [PythonFact]
    public void Outcomes_belong_to_the_files_that_the_script_uses_and_to_no_others()
    {
        Write(
            "work/mine.py",
            """
            import os, sys
            sys.path.insert(0, os.path.join(os.path.dirname(__file__), "..", "lib"))
            import numpy as np, far
            from package import part
            def solve(problem):
                import lazy
                np.save("debug.npy", np.load("weights.npy"))
            """
        );
        Write("work/package/part.py", "def later():\n  from .deep import name");
        string[] used =
        [
            "lib/far.py",
            "work/lazy.py",
            "work/package/__init__.py",
            "work/package/deep.py",
            "work/weights.npy",
        ];
        string[] unrelated =
        [
            "work/plot.py",
            "work/random.py",
            "work/package/other.py",
            "work/debug.npy",
            "lib/more.py",
        ];
        Array.ForEach([.. used, .. unrelated], file => Write(file, ""));

        AssertUses("work/mine.py", [.. used, "work/package/part.py", "work/mine.py"], unrelated, "# edited\n");
    }

    [PythonFact]
    public void An_edit_during_a_run_reaches_neither_a_running_nor_a_new_interpreter()
    {
        Write("helper.py", "USER = 1");
        string path = Write("mine.py", ServeOne + "def solve(p):\n  import helper\n  return serve(p, helper.USER)");
        using SchemeCatalog catalog = Load(path);
        Write("helper.py", "USER = 2 + 1");

        for (int worker = 0; worker < 2; worker++)
        {
            using Simulator simulator = new();
            Assert.True(simulator.Run(catalog.Schemes[^1], ScenarioOf(), 0).Solution.Delivered[1] > 0);
        }

        Assert.True(catalog.Schemes[^1].IsOutdated);
        Assert.True(Solve(path).Delivered[3] > 0);
    }

    [PythonFact]
    public async Task Random_numbers_repeat_whatever_the_workers_and_crashes()
    {
        Write(
            "lucky.py",
            ServeOne
                + """
                import os, random
                solves = 0
                def solve(problem):
                    global solves
                    solves += 1
                    if solves == 9 and "CRASH" in os.environ:
                        os._exit(1)
                    print("harmless")
                    problem.min_rate[:] = 99
                    share = problem.rng.random() * np.random.rand() * random.random()
                    return serve(problem, int(problem.rng.integers(problem.users)), share)
                """
        );
        const string Run = "noma run --plugin lucky.py --set schemes=lucky --set min_rate=0 --set realizations=30";

        RunningProgram steady = await RunAsync($"{Run} --workers 1 --out one");
        RunningProgram crashing = await RunAsync($"CRASH=1 {Run} --workers 3 --out three");

        Assert.Equal(Summary("one"), Summary("three"));
        Assert.Contains("tried again: Python ended with exit code 1", crashing.Log);
        Assert.DoesNotContain("harmless", steady.Log + steady.Output);
    }

    [PythonFact]
    public async Task An_exception_shows_its_traceback_and_a_command_that_repeats_it()
    {
        const string Odd = "it's a \"földer\" $(touch ran)/my schéme.py";
        Write(
            Odd,
            """
            def inner(problem):
                print("looking at", problem.params.step)
                if problem.params.step == 2 and problem.rng.random() < 0.2:
                    raise ArithmeticException
            def solve(problem):
                inner(problem)
            """
        );
        string[] run =
        [
            "noma",
            "run",
            "--plugin",
            Odd,
            "--set",
            "schemes=my schéme",
            "--set",
            "sweep.params.step=[1,2]",
        ];

        string log = (await Start(run).ExitsAsync(1)).Log;

        Assert.Matches(@"params.step = 2, realization \d+, failed 3 times: NameError", log);
        Assert.Contains("line 4, in inner\n    raise ArithmeticException", log);
        Assert.DoesNotContain("noma_host", log);
        string command = log.TrimEnd().Split('\n')[^1].Trim();
        RunningProgram again = await Start(WordsOf(command)).ExitsAsync(1);
        Assert.Contains("looking at 2", again.Log);
        Assert.Contains("line 4, in inner", again.Log);
        Assert.False(File.Exists(At("ran")));
    }

    [PythonFact]
    public async Task Printing_leaves_the_json_whole()
    {
        Write("loud.py", "import os\ndef solve(p):\n  print('x' * 200_000)\n  os.write(1, b'raw\\xff\\n')");

        RunningProgram solve = await RunAsync("noma solve --plugin loud.py --scheme loud --json");

        Assert.False(JsonElement.Parse(solve.Output).GetProperty("feasible").GetBoolean());
        Assert.Contains("raw", solve.Log);
    }

    [PythonTheory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public async Task No_child_outlives_us(string signal)
    {
        Write(
            "hang.py",
            """
            import os, subprocess
            def solve(problem):
                with open("busy", "w") as file:
                    print(os.getpid(), subprocess.Popen(["sleep", "600"]).pid, file=file)
                return 10 ** 10 ** 10  # This never lets go of the interpreter's lock.
            """
        );

        await LeavesNoChildAsync("hang.py", signal);
    }

    [PythonFact]
    public async Task A_python_without_numpy_is_told_what_to_install()
    {
        Write("hidden/numpy.py", "raise ImportError('no NumPy here')");
        Write("mine.py", "def solve(p): pass");

        Assert.Contains(
            "-m pip install numpy",
            (await RunAsync("PYTHONPATH=hidden noma solve --plugin mine.py", 2)).Log
        );
    }

    /// <summary>The words as a shell reads them.</summary>
    private static string[] WordsOf(string command)
    {
        ProcessStartInfo start = new("sh", ["-c", $"printf '%s\\n' {command}"]) { RedirectStandardOutput = true };
        using Process shell = Process.Start(start);
        return shell.StandardOutput.ReadToEnd().TrimEnd('\n').Split('\n');
    }
}
