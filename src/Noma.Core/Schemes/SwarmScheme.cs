using Noma.Core.Beamforming;
using Noma.Core.Grouping;
using Noma.Core.Power;
using Noma.Core.Solvers.Swarm;

namespace Noma.Core.Schemes;

/// <summary>The paper's scheme, Algorithms 1 to 3. The swarm only searches; its finalists are judged in double precision.</summary>
internal sealed class SwarmScheme(string name, Access access, bool graded)
    : Scheme(name, revision: 1, SchemeInputs.HybridProblem | SchemeInputs.Swarm)
{
    private const long MaxBytes = 2L << 30;

    public override string? Refusal(AnalogNetwork network, int users, SolverSettings settings) =>
        SwarmSearch.Bytes(network, settings.Swarm) is var bytes and > MaxBytes
            ? $"its swarm of {settings.Swarm.Particles} particles would take {bytes / (double)(1 << 30):F2} GiB, and the limit for one worker is 2 GiB"
            : null;

    public override Solution Solve(Problem problem, SolverSettings settings, RandomStream random) =>
        Solve(problem, settings.Swarm, random, SwarmSearch.NativeLanes);

    public Solution Solve(Problem problem, SwarmSettings settings, RandomStream random, int lanes)
    {
        IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(problem, random);
        SwarmProblem search = new(problem, groups, settings, access, graded);
        using ISwarm swarm = SwarmSearch.Create(search, random.NextBits(), lanes);
        double[] convergence = swarm.Run();
        Solution best = swarm
            .Finalists()
            .Select(analog => Complete(problem, groups, analog, settings.PowerSweeps))
            .FirstOrDefault(solution => solution.Feasible, Solution.Infeasible);
        return best with { Convergence = convergence };
    }

    /// <summary>AZF, the decoding order and Algorithm 2 for one analog precoder. Each group lists its strongest user first.</summary>
    public Solution Complete(
        Problem problem,
        IReadOnlyList<IReadOnlyList<int>> groups,
        Matrix<Complex> analog,
        int sweeps
    )
    {
        Matrix<Complex> digital = ZeroForcing.Digital(problem, analog, [.. groups.Select(users => users[0])]);
        Matrix<double> gains = problem.Gains(analog * digital);
        int[][] ordered = Groups.InSicOrder(groups, gains);
        double[] power = GroupPowerAllocation.Allocate(problem, gains, ordered, sweeps, access);
        return power.All(double.IsFinite)
            ? Rates.Evaluate(problem, new NomaDesign(ordered, analog, digital, power), access)
            : Solution.Infeasible;
    }
}
