using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Evaluation;
using Noma.Formats;

namespace Noma.Cli.Solving;

/// <summary>
/// Collects transmissions as arrays of realization × slot × ..., each axis as long as the longest needs it. The rest is
/// NaN, or −1 for a stream's number.
/// </summary>
/// <param name="scenario">Gives K, N and M.</param>
/// <param name="count">The number of realizations. A single one gets no axis.</param>
internal sealed class SlotArrays(Scenario scenario, int count)
{
    private readonly int _users = scenario.Users;
    private readonly int _antennas = scenario.Network.Antennas;
    private readonly int _chains = scenario.Network.RfChains;
    private readonly List<SentSlot[]> _draws = [];
    private int _slots = 1;
    private int _streams = 1;
    private int _decoded = 1;
    private int _digitalRows = scenario.Network.RfChains;

    /// <summary>Of all realizations, at the sizes seen so far.</summary>
    public double Bytes
    {
        get
        {
            double complex = _antennas * _chains + (double)_digitalRows * _streams;
            double real = 1 + (2.0 + _users) * _streams + (double)_users * _decoded;
            return (16 * complex + 8 * real) * _slots * count;
        }
    }

    public void Add(SolvedDraw draw)
    {
        SentSlot[] slots =
        [
            .. SentStream
                .Of(draw.Problem, draw.Solution)
                .Select(streams => new SentSlot(streams[0].Slot, [.. streams.Select(stream => stream.Rate)])),
        ];
        _draws.Add(slots);
        _slots = Math.Max(_slots, slots.Length);
        foreach ((Slot slot, _) in slots)
        {
            _streams = Math.Max(_streams, slot.Power.Count);
            _decoded = Math.Max(_decoded, slot.Decodes.Max(streams => streams.Count));
            _digitalRows = Math.Max(_digitalRows, slot.Digital.RowCount);
        }
    }

    public OutputArray[] Arrays() =>
        [
            OutputArray.Real(
                "slot_shares",
                Shape(),
                Padded(
                    sent =>
                        [
                            [sent.Slot.Share],
                        ],
                    1,
                    1,
                    double.NaN
                )
            ),
            Matrices("slot_A", _antennas, _chains, slot => slot.Analog),
            Matrices("slot_D", _digitalRows, _streams, slot => slot.Digital),
            ForEachStream("slot_powers", sent => sent.Slot.Power),
            ForEachStream("slot_rates", sent => sent.Rates),
            OutputArray.Real(
                "slot_owners",
                Shape(_streams, _users),
                Padded(sent => sent.Slot.Owners.ToRowArrays(), _streams, _users, double.NaN)
            ),
            OutputArray.Integers(
                "slot_decodes",
                Shape(_users, _decoded),
                Array.ConvertAll(Padded(sent => sent.Slot.Decodes, _users, _decoded, -1), stream => (long)stream)
            ),
        ];

    private int[] Shape(params int[] each) => count > 1 ? [count, _slots, .. each] : [_slots, .. each];

    private OutputArray ForEachStream(string name, Func<SentSlot, IReadOnlyList<double>> values) =>
        OutputArray.Real(name, Shape(_streams), Padded(sent => [values(sent)], 1, _streams, double.NaN));

    private OutputArray Matrices(string name, int rows, int columns, Func<Slot, Matrix<Complex>?> matrix) =>
        OutputArray.Complex(
            name,
            Shape(rows, columns),
            Padded(sent => matrix(sent.Slot)?.ToRowArrays() ?? [], rows, columns, Complex.NaN)
        );

    /// <summary>Realization × slot × row × column, with the last axis running fastest.</summary>
    private T[] Padded<T>(Func<SentSlot, IEnumerable<IReadOnlyList<T>>> rowsOf, int rows, int columns, T missing)
    {
        T[] values = new T[count * _slots * rows * columns];
        Array.Fill(values, missing);
        foreach ((int draw, SentSlot[] slots) in _draws.Index())
        {
            foreach ((int slot, SentSlot sent) in slots.Index())
            {
                foreach ((int row, IReadOnlyList<T> entries) in rowsOf(sent).Index())
                {
                    entries.ToArray().CopyTo(values, ((draw * _slots + slot) * rows + row) * columns);
                }
            }
        }

        return values;
    }

    private sealed record SentSlot(Slot Slot, double[] Rates);
}
