using Noma.Core.Beamforming;
using Noma.Core.Power;

namespace Noma.Core.Schemes;

/// <summary>One RF chain for each antenna, zero forcing over all users, and water-filling.</summary>
internal sealed class DigitalScheme() : Scheme("digital-zf", revision: 1, SchemeInputs.Link | SchemeInputs.MinRate)
{
    public override string? Refusal(AnalogNetwork network, int users, SolverSettings settings) =>
        users > network.Antennas
            ? $"it needs at least as many antennas as users, and there are {network.Antennas} antennas for {users} users"
            : null;

    public override (int RfChains, int PhaseShifters) Parts(AnalogNetwork network) => (network.Antennas, 0);

    public override Solution Solve(Problem problem, SolverSettings settings, RandomStream random)
    {
        // Where users are not independent, some interference stays, and the rates count it.
        Matrix<Complex> inverse = problem.Channels.Conjugate().RightInverse().Inverse;
        double[] beamPower = inverse.ColumnPowers();
        Matrix<double> gains = problem.Gains(
            inverse.MapIndexed((_, user, weight) => beamPower[user] > 0 ? weight / Math.Sqrt(beamPower[user]) : weight)
        );
        return
            WaterFilling.WithFloors(gains.Diagonal().ToArray(), problem.MinSinr, problem.TotalPower) is { } power
            && Rates.OfOwnBeams(gains, power, problem.TotalPower) is { } rate
            ? Rates.Judge(problem, rate)
            : Solution.Infeasible;
    }
}
