using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Formats;
using Noma.Hosting;
using Noma.Studies;

namespace Noma.Cli.Solving;

/// <summary>
/// Collects solutions for a MAT or NPZ file. Several realizations add a first axis; what a solution lacks is NaN.
/// </summary>
internal sealed class SolutionArrays
{
    private const long MaxBytes = 2L << 30;

    private readonly string _path;
    private readonly int _users;
    private readonly int _antennas;
    private readonly int _chains;
    private readonly List<SolvedDraw> _draws = [];
    private readonly long _bytesWithoutSlots;

    /// <summary>Null once the slots have outgrown the limit.</summary>
    private SlotArrays? _slots;

    public SolutionArrays(string path, Scenario scenario, int count)
    {
        _path = path;
        _users = scenario.Users;
        _antennas = scenario.Network.Antennas;
        _chains = scenario.Network.RfChains;
        int channelRows = scenario.CsiError > 0 ? 2 * _users : _users;
        _bytesWithoutSlots = 16L * count * (_antennas + 16) * (channelRows + _chains);
        _slots = new SlotArrays(scenario, count);
        if (_bytesWithoutSlots > MaxBytes)
        {
            throw new InputException(
                $"--out: {count} solutions of this size are past the limit of 2 GiB; save fewer at a time"
            );
        }
    }

    public void Add(SolvedDraw draw)
    {
        _draws.Add(draw with { Solution = draw.Solution with { Transmission = null } });
        _slots?.Add(draw);
        if (_bytesWithoutSlots + _slots?.Bytes > MaxBytes)
        {
            _slots = null;
            Log.Line(
                "--out: the slot_ arrays are left out, since they would pass 2 GiB; save fewer solutions at a time"
            );
        }
    }

    public void Write() =>
        ArrayFileWriter.Write(
            _path,
            [
                Matrices("H", _users, _antennas, draw => draw.Problem.Channels),
                .. Estimates(),
                OutputArray.Integers("groups", Shape(_chains, _users), [.. _draws.SelectMany(PaddedGroups)]),
                Matrices("A", _antennas, _chains, draw => draw.Solution.Design?.Analog),
                Matrices("D", _chains, _chains, draw => draw.Solution.Design?.Digital),
                ForEachUser("powers", draw => draw.Solution.Design?.Power),
                ForEachUser("rates", draw => draw.Solution.Rate),
                ForEachUser("delivered", draw => draw.Solution.Delivered),
                ForEachUser("min_rate", draw => draw.Problem.MinRate),
                Scalars("total_power", draw => draw.Problem.TotalPower),
                Scalars("realization", draw => draw.Realization),
                Scalars("feasible", draw => draw.Solution.Feasible ? 1 : 0),
                Scalars("sum_rate", draw => draw.Solution.SumRate),
                Scalars("energy_efficiency", draw => draw.EnergyEfficiency ?? double.NaN),
                Scalars("power_used", draw => draw.Solution.PowerShare ?? double.NaN),
                OutputArray.Texts("scheme", [_draws[0].Scheme]),
                .. _slots?.Arrays() ?? [],
            ]
        );

    private OutputArray[] Estimates() =>
        _draws[0].Estimate is null ? [] : [Matrices("estimate", _users, _antennas, draw => draw.Estimate)];

    private IEnumerable<long> PaddedGroups(SolvedDraw draw)
    {
        for (int beam = 0; beam < _chains; beam++)
        {
            IReadOnlyList<int> group = draw.Solution.Design?.Groups[beam] ?? [];
            for (int place = 0; place < _users; place++)
            {
                yield return place < group.Count ? group[place] : -1;
            }
        }
    }

    private int[] Shape(params int[] each) => _draws.Count > 1 ? [_draws.Count, .. each] : each;

    private OutputArray Scalars(string name, Func<SolvedDraw, double> value) =>
        OutputArray.Real(name, Shape(), [.. _draws.Select(value)]);

    private OutputArray ForEachUser(string name, Func<SolvedDraw, IEnumerable<double>?> values)
    {
        IEnumerable<double> missing = Enumerable.Repeat(double.NaN, _users);
        return OutputArray.Real(name, Shape(_users), [.. _draws.SelectMany(draw => values(draw) ?? missing)]);
    }

    private OutputArray Matrices(string name, int rows, int columns, Func<SolvedDraw, Matrix<Complex>?> matrix)
    {
        IEnumerable<Complex> missing = Enumerable.Repeat(Complex.NaN, rows * columns);
        Complex[] entries = [.. _draws.SelectMany(draw => matrix(draw)?.ToRowMajorArray() ?? missing)];
        return OutputArray.Complex(name, Shape(rows, columns), entries);
    }
}
