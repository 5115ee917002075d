using Noma.Core.Beamforming;
using Noma.Core.Configuration;
using Noma.Core.Evaluation;
using Noma.Core.Grouping;
using Noma.Core.Power;
using Noma.Core.Solvers.Swarm;

namespace Noma.Core.Schemes;

/// <summary>
/// The paper's scheme, Algorithms 1 to 3. The swarm searches in single precision, and the proposal is the best of its
/// finalists that is feasible in double precision.
/// </summary>
internal sealed class SwarmScheme(string name, Access access, bool graded)
    : StatelessScheme(name, revision: 1, [.. access.Keys(), .. SwarmKeys.All])
{
    private const int MaxGibibytes = 2;

    public override string? Refusal(Scenario scenario)
    {
        SwarmSettings swarm = SwarmKeys.Read(scenario.Settings);
        double gibibytes = SwarmSearch.Bytes(scenario.Network, swarm) / (double)(1 << 30);
        return gibibytes > MaxGibibytes
            ? $"its swarm of {swarm.Particles} particles would take {gibibytes:F2} GiB, "
                + $"and the limit for one worker is {MaxGibibytes} GiB"
            : null;
    }

    public override Proposal Propose(
        Problem estimate,
        Settings settings,
        RandomStream random,
        CancellationToken cancel
    ) => Propose(estimate.AsInThePaper(), SwarmKeys.Read(settings), random, SwarmSearch.NativeLanes, cancel);

    public Proposal Propose(
        Problem estimate,
        SwarmSettings settings,
        RandomStream random,
        int lanes,
        CancellationToken cancel
    )
    {
        IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(estimate, random);
        SwarmProblem search = new(estimate, groups, settings, access, graded);
        using ISwarm swarm = SwarmSearch.Create(search, random.NextBits(), lanes);
        double[] convergence = swarm.Run(cancel);
        NomaDesign? best = swarm
            .Finalists()
            .Select(analog => Complete(estimate, groups, analog, settings.PowerSweeps))
            .FirstOrDefault(design => IsFeasible(estimate, design));
        return Proposal.Of(best, access) with { Convergence = convergence };
    }

    /// <summary>AZF, the decoding order and Algorithm 2 for one A. Each group lists its strongest user first.</summary>
    public NomaDesign Complete(
        Problem problem,
        IReadOnlyList<IReadOnlyList<int>> groups,
        Matrix<Complex> analog,
        int sweeps
    )
    {
        Matrix<Complex> digital = ZeroForcing.Digital(problem, analog, [.. groups.Select(users => users[0])]);
        Matrix<double> gains = problem.Gains(analog.Times(digital));
        int[][] ordered = Groups.InSicOrder(groups, gains);
        double[] power = GroupPowerAllocation.Allocate(problem, gains, ordered, sweeps, access);
        return new NomaDesign(ordered, analog, digital, power);
    }

    /// <summary>The paper takes SIC for granted, however its design is judged afterwards.</summary>
    private bool IsFeasible(Problem estimate, NomaDesign design) =>
        design.Power.All(double.IsFinite) && Evaluator.Evaluate(estimate, design, access, Decoding.Assumed).Feasible;
}
