using System.CommandLine;
using System.Globalization;
using Noma.Actors;
using Noma.Cli.Solving;
using Noma.Core;
using Noma.Core.Schemes;
using Noma.Hosting;
using Noma.Reports;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Cli.Commands;

internal static class SolveCommand
{
    private static readonly Option<string?> Scheme = new("--scheme")
    {
        HelpName = "NAME",
        Description = "The scheme [default: the experiment's first]",
    };
    private static readonly Option<string> Realization = new("--realization")
    {
        HelpName = "I|A..B",
        Description = "Which, counting from 0; A..B includes both ends",
        DefaultValueFactory = _ => "0",
    };
    private static readonly Option<bool> Json = new("--json")
    {
        Description = "One line of JSON for each realization, at full precision",
    };
    private static readonly Option<string?> Out = new("--out")
    {
        HelpName = "X.mat|X.npz",
        Description = "Save H, groups, A, D, powers and rates",
    };
    private static readonly Option<string?> Plot = new("--plot")
    {
        HelpName = "X.svg",
        Description = "Draw the beams and the swarm's convergence",
    };

    public static Command Create()
    {
        Command command = new("solve", "Solve single realizations and show the whole solution")
        {
            Options.File,
            Options.Set,
            Scheme,
            Realization,
            Json,
            Out,
            Plot,
            Options.Plugin,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        RealizationRange realizations = ReadRealizations(parsed.GetValue(Realization)!);
        (string? arraysPath, string? plotPath) = (parsed.GetValue(Out), parsed.GetValue(Plot));
        if (plotPath is not null)
        {
            OutputPath.Check(
                realizations.Count == 1
                    ? plotPath
                    : throw new InputException("--plot draws one realization; give --realization one number"),
                ".svg",
                ".pdf"
            );
        }

        Experiment experiment = parsed.Experiment();
        if (arraysPath is not null)
        {
            OutputPath.Check(arraysPath, ".mat", ".npz");
            OutputPath.SpareChannelFiles(arraysPath, experiment);
        }

        Series series = ChooseSeries(experiment, parsed.GetValue(Scheme), parsed.Catalog(), realizations);
        SolutionArrays? arrays = arraysPath is null
            ? null
            : new SolutionArrays(arraysPath, series.Point.Scenario, realizations.Count);
        using PipedOutput output = new();
        for (
            int realization = realizations.Start;
            realization < realizations.End && (output.IsRead || arrays is not null);
            realization++
        )
        {
            SolvedDraw draw = Solve(series, realization);
            output.WriteLine(
                parsed.GetValue(Json)
                    ? SolutionJson.Of(draw)
                    : (realization > realizations.Start ? Environment.NewLine : "") + SolutionTable.Of(draw)
            );
            arrays?.Add(draw);
            foreach (
                string note in plotPath is null
                    ? []
                    : SolutionPlot.Write(draw.Problem, draw.Solution, draw.Title, plotPath)
            )
            {
                Log.Line(note);
            }
        }

        arrays?.Write();
    }

    private static Series ChooseSeries(
        Experiment experiment,
        string? chosen,
        SchemeCatalog catalog,
        RealizationRange realizations
    )
    {
        string[] scheme = [chosen is null ? Planner.Schemes(experiment, catalog)[0].Name : ValueKind.Word(chosen)];
        Plan plan = Planner.Make(
            experiment with
            {
                Settings = experiment
                    .Settings.With(Keys.Schemes, scheme)
                    .Without(Keys.Realizations)
                    .Without(Keys.TargetCi95),
                Sweep =
                [
                    .. experiment.Sweep.Select(axis =>
                        axis.Key == Keys.Model ? axis : axis with { Values = [axis.Values[0]] }
                    ),
                ],
                Origins = chosen is null
                    ? experiment.Origins
                    : [.. experiment.Origins, (Keys.Schemes, $"--scheme {TomlText.Excerpt(chosen)}")],
            },
            catalog
        );
        Point point = plan.Points[0];
        foreach (
            string note in point.Label.Length == 0
                ? plan.Notes
                : [.. plan.Notes, $"solving the sweep's first point, {point.Label}; --set picks another"]
        )
        {
            Log.Line(note);
        }

        return realizations.End > point.Available
            ? throw new InputException(
                $"--realization {realizations.End - 1}: the channel file holds {Wording.Count(point.Available.Value, "realization")}, counted from 0"
            )
            : plan.Series[0];
    }

    private static SolvedDraw Solve(Series series, int realization)
    {
        (Scheme scheme, Scenario scenario) = (series.Scheme, series.Point.Scenario);
        try
        {
            Problem problem = scenario.ProblemOf(series.Point.Channels(realization));
            Solution solution = scenario.Solve(scheme, problem, realization);
            return new SolvedDraw(
                scheme.Name,
                realization,
                problem,
                solution,
                solution.SumRate / scenario.Watts(scheme)
            );
        }
        catch (Exception error)
        {
            throw new RunFailedException(
                $"{series.Label}, realization {realization}, failed: {error.GetType().Name}: {error.Message}",
                error
            );
        }
    }

    private static RealizationRange ReadRealizations(string text)
    {
        int?[] ends =
        [
            .. text.Split("..")
                .Select(end =>
                    int.TryParse(end, CultureInfo.InvariantCulture, out int number)
                    && number is >= 0 and < Keys.RealizationLimit
                        ? number
                        : (int?)null
                ),
        ];
        return ends.Length <= 2 && ends[0] is { } first && ends[^1] is { } last && first <= last
            ? new RealizationRange(first, last + 1)
            : throw new InputException(
                $"--realization takes I or A..B, from 0 to {Keys.RealizationLimit - 1} and with A at most B, not `{TomlText.Excerpt(text)}`"
            );
    }
}
