using Noma.Core;
using Noma.Studies;
using Noma.Studies.Plans;

namespace Noma.Programs.Tests.Scripts;

public class OctaveTests : ScriptTest
{
    /// <summary>All power to one user, by the phases of their channel.</summary>
    private const string ServeOne = """
        function design = serve(problem, user, share)
        design.analog = repmat(exp(1i * angle(problem.channels(user, :).')), 1, 2) / sqrt(problem.antennas);
        design.digital = zeros(2, problem.users);
        design.digital(1, user) = sqrt(share * problem.total_power);
        """;

    public OctaveTests() => Write("serve.m", ServeOne);

    [OctaveFact]
    public void Users_count_from_one_and_odd_folders_work()
    {
        const string Odd = "it's a \"földer\"'); error('ran";
        Write($"{Odd}/serve.m", ServeOne);
        Solution solution = Solve(
            Write($"{Odd}/FifthUser.m", "function d = FifthUser(p)\nd = serve(p, 5, 0.5);"),
            "min_rate=0"
        );

        double gain = Math.Pow(ScenarioOf().DrawChannels(0).Row(4).L1Norm(), 2) / 64;
        Assert.Equal([0, 0, 0, 0, Math.Log2(1 + 500 * gain), 0], solution.Delivered, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [OctaveFact]
    public void A_struct_array_of_slots_is_judged()
    {
        string path = Write(
            "digital_turns.m",
            """
            function design = digital_turns(problem)
            for k = 1:problem.users
                h = problem.channels(k, :).';
                decodes = cell(1, problem.users);
                decodes{k} = 1;
                design.slots(k) = struct('share', 1 / problem.users, 'digital', h / norm(h), ...
                    'power', problem.total_power, 'owners', (1:problem.users) == k, 'decodes', {decodes});
            end
            """
        );

        IEnumerable<double> expected = ScenarioOf()
            .DrawChannels(0)
            .RowNorms(2)
            .Select(norm => Math.Log2(1 + 1000 * norm * norm) / 6);
        Assert.Equal(expected, Solve(path).Delivered, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [OctaveFact]
    public void Params_arrive_as_numbers_rows_matrices_and_text()
    {
        string path = Write(
            "look.m",
            """
            function d = look(p)
            error('%s %s %s %g %s', mat2str(p.params.row), mat2str(p.params.grid), p.params.how, p.params.maxIter, ...
                mat2str(size(p.min_rate)));
            """
        );
        string[] settings =
        [
            "params.row=[1,2.5]",
            "params.grid=[[1,2],[3,4]]",
            "params.how=größer",
            "params.maxIter=3",
        ];

        Assert.StartsWith("[1 2.5] [1 2;3 4] größer 3 [6 1]", Failure(path, settings));
    }

    [OctaveTheory]
    [InlineData("d = serve(p, 9, 1);", "in serve (")]
    [InlineData("exit(5)", "Octave ended with exit code 5")]
    [InlineData("d = serve(p, 1, 1); d.digital = eye(2); d.groups = {0:2, 3:5};", "users count from 1 to 6")]
    [InlineData("d = serve(p, 1, 1); d.analog(3, 2) = NaN;", "`analog` must be finite, but its entry (3, 2) is NaN")]
    [InlineData("d = struct('groups', {1:3, 4:6});", "must be a dict or struct")]
    public void A_failed_solve_names_its_cause(string body, string cause) =>
        Assert.Contains(cause, Failure(Write("failing.m", $"function d = failing(p)\n{body}")));

    [OctaveTheory]
    [InlineData("broken.m", "function d = broken(p)\nd = (;", "parse error")]
    [InlineData("broken.m", "function broken(p)\n", "function design = broken(problem)")]
    [InlineData("broken.m", "x = 1;", "function design = broken(problem)")]
    [InlineData("my-scheme.m", "", "letters, digits and _")]
    public void A_script_that_cannot_be_loaded_is_bad_input(string name, string code, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(Write(name, code))).Message);

    [OctaveFact]
    public void Random_numbers_depend_on_the_realization_alone()
    {
        string path = Write("lucky.m", "function d = lucky(p)\ndisp(1); d = serve(p, 1, rand * erf(abs(randn)));");
        using SchemeCatalog catalog = Load(path);
        double[] SumRates(params int[] realizations)
        {
            using Simulator simulator = new();
            Scenario scenario = ScenarioOf("min_rate=0");
            return
            [
                .. realizations.Select(draw =>
                    simulator.Run(catalog.Schemes[^1], scenario, draw, scenario.DrawChannels(0)).Solution.SumRate
                ),
            ];
        }

        double[] forward = SumRates(0, 1, 2);

        Assert.Equal(3, forward.Distinct().Count());
        Assert.Equal(forward.Reverse(), SumRates(2, 1, 0));
    }

    [OctaveFact]
    public void A_script_that_closes_all_files_is_still_heard() =>
        Assert.True(
            Solve(
                Write("tidy.m", "function d = tidy(p)\nfclose('all'); clc; close all;\nd = serve(p, 1, 1);"),
                "min_rate=0"
            ).Feasible
        );

    [OctaveFact]
    public void Outcomes_belong_to_the_files_that_the_script_uses_and_to_no_others()
    {
        Write(
            "work/mine.m",
            """
            function design = mine(problem)
            % Compare with plots.m
            %{
            notes(1)
            %}
            addpath(fullfile(fileparts(mfilename('fullpath')), '..', 'lib'));
            x = problem.channels'; y = near(x') + far(problem.field) + tools.part(feval('named', 'see the notes'));
            load('codebook.mat'); save('debug.mat', 'y');
            design = [];
            """
        );
        Write("work/near.m", "function y = near(x)\ny = hidden(x);");
        string[] used =
        [
            "lib/far.m",
            "work/private/hidden.m",
            "work/+tools/part.m",
            "work/named.m",
            "work/codebook.mat",
        ];
        string[] unrelated =
        [
            "work/plots.m",
            "work/notes.m",
            "work/field.m",
            "work/debug.mat",
            "work/private/old.m",
            "lib/more_of.m",
        ];
        Array.ForEach([.. used, .. unrelated], file => Write(file, ""));

        AssertUses("work/mine.m", [.. used, "work/near.m", "work/mine.m"], unrelated, "% edited\n");
    }

    [OctaveFact]
    public async Task No_child_outlives_a_kill()
    {
        Write(
            "hang.m",
            """
            function design = hang(problem)
            system(sprintf('sleep 600 >/dev/null & echo %d $! >busy', getpid()));
            while true, end
            """
        );

        await LeavesNoChildAsync("hang.m", "KILL");
    }
}
