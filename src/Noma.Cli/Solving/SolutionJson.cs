using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Studies.Experiments;

namespace Noma.Cli.Solving;

internal static class SolutionJson
{
    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static string Of(SolvedDraw draw)
    {
        (Problem problem, Solution solution) = (draw.Problem, draw.Solution);
        var line = new
        {
            draw.Scheme,
            draw.Realization,
            problem.TotalPower,
            problem.MinRate,
            problem.RfChains,
            Architecture = problem.Network.Architecture == Architecture.SubConnected
                ? Keys.SubConnected
                : Keys.FullyConnected,
            problem.Network.PhaseBits,
            Channels = Parts(problem.Channels),
            solution.Feasible,
            solution.SumRate,
            draw.EnergyEfficiency,
            solution.Design?.Groups,
            Analog = Parts(solution.Design?.Analog),
            Digital = Parts(solution.Design?.Digital),
            solution.Design?.Power,
            solution.Rate,
            solution.SicValid,
        };
        return JsonSerializer.Serialize(line, Format);
    }

    private static object? Parts(Matrix<Complex>? matrix) =>
        matrix is null
            ? null
            : new
            {
                Re = matrix.Map(entry => entry.Real).ToRowArrays(),
                Im = matrix.Map(entry => entry.Imaginary).ToRowArrays(),
            };
}
