using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Plugins.Frames;

namespace Noma.Cli.Solving;

/// <summary>A solution's fields, for <c>noma solve --json</c>, Python and MATLAB. What it lacks is null.</summary>
internal static class SolutionFields
{
    /// <param name="draw">The solution.</param>
    /// <param name="firstIndex">The number of the first user, and of the first stream.</param>
    public static OrderedDictionary<string, object?> Of(SolvedDraw draw, int firstIndex = 0)
    {
        Problem problem = draw.Problem;
        Solution solution = draw.Solution;
        bool isSubConnected = problem.Network.Architecture == Architecture.SubConnected;
        SentStream[][] slots = SentStream.Of(problem, solution);
        return new()
        {
            ["scheme"] = draw.Scheme,
            ["realization"] = draw.Realization,
            ["total_power"] = problem.TotalPower,
            ["min_rate"] = Numbers(problem.MinRate),
            ["rf_chains"] = problem.RfChains,
            ["architecture"] = isSubConnected ? SystemKeys.SubConnected : SystemKeys.FullyConnected,
            ["phase_bits"] = problem.Network.PhaseBits,
            ["decoding"] = problem.Decoding == Decoding.Checked ? SystemKeys.Checked : SystemKeys.Assumed,
            ["csi_error"] = problem.CsiError,
            ["sic_residual"] = problem.SicResidual,
            ["rate_margin"] = problem.RateMargin,
            ["objective"] = problem.Objective.Name(),
            ["channels"] = Numbers(problem.Channels),
            ["estimate"] = Numbers(draw.Estimate),
            ["feasible"] = solution.Feasible,
            ["sum_rate"] = solution.SumRate,
            ["energy_efficiency"] = draw.EnergyEfficiency,
            ["power_used"] = solution.PowerShare,
            ["groups"] = Indices(solution.Groups, firstIndex),
            ["analog"] = Numbers(solution.Design?.Analog),
            ["digital"] = Numbers(solution.Design?.Digital),
            ["power"] = Numbers(solution.Design?.Power),
            ["rate"] = Numbers(solution.Rate),
            ["sic_valid"] = solution.SicValid,
            ["delivered"] = Numbers(solution.Delivered),
            ["slots"] = solution.Transmission is null
                ? null
                : slots.Select(streams => Of(streams[0].Slot, streams, firstIndex)),
        };
    }

    private static OrderedDictionary<string, object?> Of(Slot slot, SentStream[] streams, int firstIndex) =>
        new()
        {
            ["share"] = slot.Share,
            ["analog"] = Numbers(slot.Analog),
            ["digital"] = Numbers(slot.Digital),
            ["power"] = Numbers(slot.Power),
            ["owners"] = FrameArray.Of(slot.Owners),
            ["decodes"] = Indices(slot.Decodes, firstIndex),
            ["rate"] = Numbers(streams.Select(stream => stream.Rate)),
        };

    private static FrameArray? Numbers(Matrix<Complex>? matrix) => matrix is null ? null : FrameArray.Of(matrix);

    private static FrameArray? Numbers(IEnumerable<double>? values) => values is null ? null : FrameArray.Of(values);

    private static IEnumerable<IEnumerable<int>>? Indices(IEnumerable<IEnumerable<int>>? lists, int firstIndex) =>
        lists?.Select(list => list.Select(index => index + firstIndex));
}
