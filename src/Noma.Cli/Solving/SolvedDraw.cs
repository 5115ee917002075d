using Noma.Core;

namespace Noma.Cli.Solving;

internal sealed record SolvedDraw(
    string Scheme,
    int Realization,
    Problem Problem,
    Solution Solution,
    double EnergyEfficiency
)
{
    public string Title => $"{Scheme}, realization {Realization}";
}
