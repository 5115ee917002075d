using Noma.Core.Evaluation;
using Noma.Core.Schemes;

namespace Noma.Core;

/// <summary>One realization as it was drawn, and the verdict on a scheme's answer to it.</summary>
internal sealed record Trial(Problem Truth, Solution Solution);

/// <summary>Draw, estimate, solve, judge: the one way from settings to rates. An instance serves one thread.</summary>
internal sealed class Simulator : IDisposable
{
    private readonly Dictionary<DesignScheme, ISolver> _solvers = [];

    /// <param name="scheme">Its solver is opened at its first use.</param>
    /// <param name="scenario">The settings.</param>
    /// <param name="realization">With the seed, it fixes the channel and the scheme's random numbers.</param>
    /// <param name="givenChannels">K × N, to take in place of a draw from the scenario's model.</param>
    /// <param name="cancel">Ends a long solve with an <see cref="OperationCanceledException"/>.</param>
    public Trial Run(
        Scheme scheme,
        Scenario scenario,
        int realization,
        Matrix<Complex>? givenChannels = null,
        CancellationToken cancel = default
    )
    {
        Problem truth = scenario.ProblemOf(givenChannels ?? scenario.DrawChannels(realization));
        if (scheme is Bound bound)
        {
            return new Trial(truth, SolutionOf(bound, truth));
        }

        Problem estimate = scenario.ProblemFor(scheme, truth, realization);
        RandomStream random = RandomStream.ForScheme(scenario.Seed, realization);
        Proposal proposal = SolverOf((DesignScheme)scheme).Propose(estimate, scenario.Settings, random, cancel);
        return new Trial(truth, Evaluator.Evaluate(truth, proposal));
    }

    public void Dispose()
    {
        foreach (ISolver solver in _solvers.Values)
        {
            solver.Dispose();
        }

        _solvers.Clear();
    }

    private static Solution SolutionOf(Bound bound, Problem truth)
    {
        double sumRate = bound.SumRate(truth);
        if (!double.IsFinite(sumRate))
        {
            throw new OverflowException("the sum rate is not finite; the channels are too strong for double precision");
        }

        return new Solution { Feasible = true, SumRate = sumRate };
    }

    private ISolver SolverOf(DesignScheme scheme)
    {
        if (!_solvers.TryGetValue(scheme, out ISolver? solver))
        {
            solver = scheme.Open();
            _solvers[scheme] = solver;
        }

        return solver;
    }
}
