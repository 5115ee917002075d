using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Schemes;

/// <summary>Our own scheme: grouping, decoding order, beams and powers chosen together by gradient. See docs/joint-gradient.md.</summary>
internal sealed class JointGradientScheme() : Scheme("joint-gradient", revision: 1, SchemeInputs.HybridProblem)
{
    public override Solution Solve(Problem problem, SolverSettings settings, RandomStream random) =>
        new JointSearch(problem, random).Run() is { } design ? Rates.Evaluate(problem, design) : Solution.Infeasible;
}
