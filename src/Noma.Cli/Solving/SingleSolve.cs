using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Actors;
using Noma.Core;
using Noma.Core.Schemes;
using Noma.Studies;
using Noma.Studies.Plans;

namespace Noma.Cli.Solving;

internal static class SingleSolve
{
    /// <param name="simulator">Holds the scheme's solver.</param>
    /// <param name="series">The scheme and the point.</param>
    /// <param name="realization">It fixes the scheme's random numbers, and the channels unless they are given.</param>
    /// <param name="given">K × N, in place of the point's channels.</param>
    /// <param name="cancel">Ends a long solve.</param>
    public static SolvedDraw Solve(
        this Simulator simulator,
        Series series,
        int realization,
        Matrix<Complex>? given = null,
        CancellationToken cancel = default
    )
    {
        Scenario scenario = series.Point.Scenario;
        try
        {
            Matrix<Complex> channels = given ?? series.Point.Channels(realization);
            Trial trial = simulator.Run(series.Scheme, scenario, realization, channels, cancel);
            Consumption consumption = scenario.ConsumptionOf(series.Scheme);
            double? efficiency = consumption.Efficiency(
                scenario.Objective,
                trial.Solution.SumRate,
                trial.Solution.PowerShare
            );

            // Drawn anew, since the scheme may have changed its own copy.
            bool sawEstimate = scenario.CsiError > 0 && series.Scheme is DesignScheme;
            Problem? seen = sawEstimate ? scenario.ProblemFor(series.Scheme, trial.Truth, realization) : null;
            return new SolvedDraw(series.Scheme.Name, realization, trial.Truth, trial.Solution, efficiency)
            {
                Estimate = seen?.Channels,
                Role = Roles.Of(series.Scheme, scenario.Objective),
            };
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            throw new RunFailedException(
                $"{series.Label}, realization {realization}, failed: {FailureText.Of(error)}",
                error
            );
        }
    }
}
