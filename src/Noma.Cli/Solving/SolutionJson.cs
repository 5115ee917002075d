using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;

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
        Problem problem = draw.Problem;
        Solution solution = draw.Solution;
        bool isSubConnected = problem.Network.Architecture == Architecture.SubConnected;
        var line = new
        {
            draw.Scheme,
            draw.Realization,
            problem.TotalPower,
            problem.MinRate,
            problem.RfChains,
            Architecture = isSubConnected ? SystemKeys.SubConnected : SystemKeys.FullyConnected,
            problem.Network.PhaseBits,
            Decoding = problem.Decoding == Decoding.Checked ? SystemKeys.Checked : SystemKeys.Assumed,
            Channels = Parts(problem.Channels),
            solution.Feasible,
            solution.SumRate,
            draw.EnergyEfficiency,
            solution.Groups,
            Analog = Parts(solution.Design?.Analog),
            Digital = Parts(solution.Design?.Digital),
            solution.Design?.Power,
            solution.Rate,
            solution.SicValid,
            solution.Delivered,
            Slots = solution.Transmission?.Slots.Select(Fields),
        };
        return JsonSerializer.Serialize(line, Format);
    }

    private static object Fields(Slot slot) =>
        new
        {
            slot.Share,
            Analog = Parts(slot.Analog),
            Digital = Parts(slot.Digital),
            slot.Power,
            Owners = slot.Owners.ToRowArrays(),
            slot.Decodes,
        };

    private static object? Parts(Matrix<Complex>? matrix)
    {
        if (matrix is null)
        {
            return null;
        }

        return new
        {
            Re = matrix.Map(entry => entry.Real).ToRowArrays(),
            Im = matrix.Map(entry => entry.Imaginary).ToRowArrays(),
        };
    }
}
