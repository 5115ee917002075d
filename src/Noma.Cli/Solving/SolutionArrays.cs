using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Formats;
using Noma.Studies;
using Noma.Studies.Plans;

namespace Noma.Cli.Solving;

/// <summary>Collects solutions for a MAT or NPZ file. Several realizations add a first axis; what a solution lacks is NaN.</summary>
internal sealed class SolutionArrays
{
    private const long MaxBytes = 2L << 30;

    private readonly string _path;
    private readonly List<SolvedDraw> _draws = [];

    public SolutionArrays(string path, Scenario scenario, int count)
    {
        _path = path;
        if (16L * count * (scenario.Network.Antennas + 16) * (scenario.Users + scenario.Network.RfChains) > MaxBytes)
        {
            throw new InputException(
                $"--out: {count} solutions of this size are past the limit of 2 GiB; save fewer at a time"
            );
        }
    }

    public void Add(SolvedDraw draw) => _draws.Add(draw);

    public void Write()
    {
        (int users, int antennas, int chains) = (
            _draws[0].Problem.Users,
            _draws[0].Problem.Antennas,
            _draws[0].Problem.RfChains
        );
        ArrayFileWriter.Write(
            _path,
            [
                Matrices("H", users, antennas, draw => draw.Problem.Channels),
                OutputArray.Integers(
                    "groups",
                    Shape(chains, users),
                    [
                        .. _draws.SelectMany(draw =>
                            Enumerable
                                .Range(0, chains)
                                .SelectMany(m =>
                                    (draw.Solution.Design?.Groups[m] ?? [])
                                        .Concat(Enumerable.Repeat(-1, users))
                                        .Take(users)
                                        .Select(user => (long)user)
                                )
                        ),
                    ]
                ),
                Matrices("A", antennas, chains, draw => draw.Solution.Design?.Analog),
                Matrices("D", chains, chains, draw => draw.Solution.Design?.Digital),
                Vectors("powers", users, draw => draw.Solution.Design?.Power),
                Vectors("rates", users, draw => draw.Solution.Rate),
                Vectors("min_rate", users, draw => draw.Problem.MinRate),
                Scalars("total_power", draw => draw.Problem.TotalPower),
                Scalars("realization", draw => draw.Realization),
                Scalars("feasible", draw => draw.Solution.Feasible ? 1 : 0),
                Scalars("sum_rate", draw => draw.Solution.SumRate),
                Scalars("energy_efficiency", draw => draw.EnergyEfficiency),
                OutputArray.Texts("scheme", [_draws[0].Scheme]),
            ]
        );
    }

    private int[] Shape(params int[] each) => _draws.Count > 1 ? [_draws.Count, .. each] : each;

    private OutputArray Scalars(string name, Func<SolvedDraw, double> value) =>
        OutputArray.Real(name, Shape(), [.. _draws.Select(value)]);

    private OutputArray Vectors(string name, int length, Func<SolvedDraw, IEnumerable<double>?> values) =>
        OutputArray.Real(
            name,
            Shape(length),
            [.. _draws.SelectMany(draw => values(draw) ?? Enumerable.Repeat(double.NaN, length))]
        );

    private OutputArray Matrices(string name, int rows, int columns, Func<SolvedDraw, Matrix<Complex>?> matrix) =>
        OutputArray.Complex(
            name,
            Shape(rows, columns),
            [
                .. _draws.SelectMany(draw =>
                    matrix(draw)?.ToRowMajorArray() ?? Enumerable.Repeat(Complex.NaN, rows * columns)
                ),
            ]
        );
}
