using System.CommandLine;
using System.Globalization;
using Noma.Cli.Solving;
using Noma.Core;
using Noma.Core.Configuration;
using Noma.Formats;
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
        Description = "Save H, groups, A, D, powers, rates and slots",
    };
    private static readonly Option<string?> Plot = new("--plot")
    {
        HelpName = "X.svg",
        Description = "Draw the beams, the slots and the swarm's convergence",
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
        };
        command.AddPluginOptions();
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        RealizationRange realizations = ReadRealizations(parsed.GetValue(Realization)!);
        string? plotPath = parsed.GetValue(Plot);
        if (plotPath is not null)
        {
            CheckPlot(plotPath, realizations);
        }

        Experiment experiment = parsed.Experiment();
        string? arraysPath = parsed.GetValue(Out);
        if (arraysPath is not null)
        {
            OutputPath.Check(arraysPath, ".mat", ".npz");
            OutputPath.SpareChannelFiles(arraysPath, experiment);
        }

        using SchemeCatalog catalog = parsed.Catalog(parsed.PluginOptions() with { Print = Console.Error.WriteLine });
        Series series = ChooseSeries(experiment, parsed.GetValue(Scheme), catalog, realizations);
        SolutionArrays? arrays = arraysPath is null ? null : new(arraysPath, series.Point.Scenario, realizations.Count);
        UnwrittenFiles unwritten = new();
        using PipedOutput output = new();
        using Simulator simulator = new();
        for (int realization = realizations.Start; realization < realizations.End; realization++)
        {
            SolvedDraw draw = simulator.Solve(series, realization);
            string gap = realization > realizations.Start ? Environment.NewLine : "";
            output.WriteLine(parsed.GetValue(Json) ? SolutionJson.Of(draw) : gap + SolutionTable.Of(draw));
            arrays?.Add(draw);
            if (plotPath is not null)
            {
                unwritten.Try(() => Log.Lines(SolutionPlot.Write(draw.Problem, draw.Solution, draw.Title, plotPath)));
            }

            if (!output.IsRead && arrays is null)
            {
                break;
            }
        }

        unwritten.Try(() => arrays?.Write());
        unwritten.ThrowIfAny();
    }

    private static void CheckPlot(string path, RealizationRange realizations)
    {
        if (realizations.Count > 1)
        {
            throw new InputException("--plot draws one realization; give --realization one number");
        }

        OutputPath.Check(path, ".svg", ".pdf");
    }

    public static Series ChooseSeries(
        Experiment experiment,
        string? chosen,
        SchemeCatalog catalog,
        RealizationRange realizations
    )
    {
        string[] scheme = [chosen is null ? Planner.Schemes(experiment, catalog)[0].Name : ValueKind.Word(chosen)];
        Experiment single = experiment.WithFirstValues() with
        {
            Settings = experiment
                .Settings.With(Keys.Schemes, scheme)
                .Without(Keys.Realizations)
                .Without(Keys.TargetCi95)
                .Without(Keys.ControlVariates),
        };
        if (chosen is not null)
        {
            single = single with
            {
                Origins = [.. single.Origins, (Keys.Schemes, $"--scheme {TomlText.Excerpt(chosen)}")],
            };
        }

        Plan plan = Planner.Make(single, catalog);
        Point point = plan.Points[0];

        // A script that solves in a loop would be told the link budget at every call.
        Log.Lines(plan.Notes.Where(note => !PowerNotes.IsBudget(note)));
        if (point.Label.Length > 0)
        {
            Log.Line($"solving the sweep's first point, {point.Label}; --set picks another");
        }

        if (realizations.End > point.Available)
        {
            string held = Plural.Of(point.Available.Value, "realization");
            string excess = $"--realization {realizations.End - 1}: the channel file holds {held}, counted from 0";
            throw new InputException(PointMaker.WithReading(excess, point.File));
        }

        return plan.Series[0];
    }

    private static RealizationRange ReadRealizations(string text)
    {
        string[] ends = text.Split("..");
        if (ends.Length <= 2 && Number(ends[0]) is { } first && Number(ends[^1]) is { } last && first <= last)
        {
            return new RealizationRange(first, last + 1);
        }

        throw new InputException(
            $"--realization takes I or A..B, from 0 to {Keys.RealizationLimit - 1} and with A at most B, "
                + $"not `{TomlText.Excerpt(text)}`"
        );
    }

    private static int? Number(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number is >= 0 and < Keys.RealizationLimit
            ? number
            : null;
}
