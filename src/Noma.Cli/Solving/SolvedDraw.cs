using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Studies.Plans;

namespace Noma.Cli.Solving;

internal sealed record SolvedDraw(
    string Scheme,
    int Realization,
    Problem Problem,
    Solution Solution,
    double? EnergyEfficiency
)
{
    /// <summary>What the scheme saw; null if that was the true channel.</summary>
    public Matrix<Complex>? Estimate { get; init; }

    public Role Role { get; init; }

    public string Title => $"{Scheme}, realization {Realization}";
}
