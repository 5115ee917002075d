using Noma.Core.Evaluation;

namespace Noma.Core;

/// <summary>The <see cref="Evaluator"/> for a design of groups, and the arithmetic of minimum rates.</summary>
public static class Rates
{
    /// <summary>How far below its minimum a rate may lie, in bit/s/Hz.</summary>
    internal const double Tolerance = 1e-6;

    /// <summary>Infeasible if a power is negative, the budget is exceeded or a minimum rate is missed.</summary>
    /// <exception cref="ArgumentException">The design does not fit the problem's users or hardware.</exception>
    public static Solution Evaluate(Problem problem, NomaDesign design) =>
        Evaluator.Evaluate(problem, design, Access.Noma, problem.Decoding);

    internal static bool Meets(double rate, double minRate) => rate >= minRate - Tolerance;

    /// <summary>η = 2^r − 1.</summary>
    internal static double SinrFor(double rate) => Math.Pow(2, rate) - 1;
}
