using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Finds a set of users that the <see cref="SlotModel"/> rates highly, by adding, dropping and swapping one user at a
/// time. One factorisation rates all K additions to a set, so no sets are enumerated.
/// </summary>
internal sealed class SetSearch(Demands demands, SlotModel model)
{
    private const double MinRelativeGain = 1e-9;

    private readonly int _chains = demands.Problem.RfChains;
    private readonly WeightedWaterFilling _filling = new(demands.Problem.RfChains);
    private readonly double[] _loading = new double[demands.Problem.RfChains];
    private readonly double[] _crossData = new double[ComplexRows.Length(demands.Problem.RfChains, model.Gram.Rows)];
    private readonly double[] _solvedData = new double[ComplexRows.Length(demands.Problem.RfChains, model.Gram.Rows)];

    // The best set of the present search.
    private int[] _best = [];
    private double _bestWorth;

    /// <summary>The multiply-adds so far, roughly.</summary>
    public double Work { get; private set; }

    /// <summary>Grows a set greedily, and then tries to drop or swap each of its users once.</summary>
    public int[] Improve(int[] seed, RatePrices prices, CancellationToken cancel)
    {
        _best = seed;
        _bestWorth = model.Plan(seed, prices) is { } plan ? prices.Worth(plan) : 0;
        for (int size = seed.Length; size < _chains && _best.Length == size; size++)
        {
            cancel.ThrowIfCancellationRequested();
            Extend(_best, prices, excluded: null);
        }

        foreach (int user in _best)
        {
            cancel.ThrowIfCancellationRequested();
            Extend(Without(_best, user), prices, excluded: null);
        }

        return _best;
    }

    /// <summary>The best set one move from a given one, of those not excluded; empty if none is left.</summary>
    public int[] BestNeighbour(int[] users, RatePrices prices, Predicate<ulong> excluded, CancellationToken cancel)
    {
        _best = [];
        _bestWorth = 0;
        if (users.Length < _chains)
        {
            Extend(users, prices, excluded);
        }

        foreach (int user in users)
        {
            cancel.ThrowIfCancellationRequested();
            Extend(Without(users, user), prices, excluded);
        }

        return _best;
    }

    private static int[] Without(int[] users, int user)
    {
        int place = Array.IndexOf(users, user);
        return [.. users.AsSpan(0, place), .. users.AsSpan(place + 1)];
    }

    /// <summary>Rates a set as it is and with each other user added, and keeps the best.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Extend(int[] users, RatePrices prices, Predicate<ulong>? excluded)
    {
        int size = users.Length;
        Work += (size * size + 50.0) * (2 * model.Gram.Rows + size);
        double[] noise = model.Noise(size + 1, prices);
        double power = prices.MeanPower / (size + 1);
        ComplexRows cross = new(size, model.Gram.Rows, _crossData);
        ComplexRows solved = new(size, model.Gram.Rows, _solvedData);
        for (int s = 0; s < size; s++)
        {
            _loading[s] = SlotModel.Loading(noise[users[s]], power);
            _filling.Weight[s] = prices.Weight(users[s]);
            model.Gram.Row(users[s]).CopyTo(cross.Row(s));
        }

        // Column k of these is W·G[set, k], and (G + Δ)⁻¹·G[set, k].
        ComplexRows factor = model.Factorise(users, _loading);
        Products.Multiply(factor, cross, solved);
        Products.AdjointTimes(factor, solved, cross);
        if (size > 0)
        {
            Offer(users, WorthAsItIs(users, model.Noise(size, prices), prices), added: -1, excluded);
        }

        double worthWithout = WorthAsItIs(users, noise, prices);
        double level = _filling.Level;
        foreach (int k in demands.Reachable)
        {
            double gain = 1;
            for (int s = 0; s < size; s++)
            {
                gain -= solved.Power(s, k);
            }

            // Most users fall short even if they harm nobody.
            _filling.Weight[size] = prices.Weight(k);
            _filling.Noise[size] = SlotModel.NoisePerGain(noise[k], gain);
            bool fallsShort =
                double.IsFinite(level)
                && worthWithout + WeightedWaterFilling.MaxGain(prices.Weight(k), _filling.Noise[size], level)
                    <= _bestWorth;
            if (fallsShort || users.Contains(k))
            {
                continue;
            }

            // The inverse of a bordered matrix, by its Schur complement.
            double perComplement = 1 / (gain + SlotModel.Loading(noise[k], power));
            for (int s = 0; s < size; s++)
            {
                double diagonal = model.InverseDiagonal[s] + cross.Power(s, k) * perComplement;
                _filling.Noise[s] = SlotModel.NoisePerGain(noise[users[s]], 1 / diagonal - _loading[s]);
            }

            Offer(users, _filling.Fill(size + 1, prices.OfPower), added: k, excluded);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private double WorthAsItIs(int[] users, double[] noise, RatePrices prices)
    {
        for (int s = 0; s < users.Length; s++)
        {
            _filling.Noise[s] = SlotModel.NoisePerGain(noise[users[s]], 1 / model.InverseDiagonal[s] - _loading[s]);
        }

        return _filling.Fill(users.Length, prices.OfPower);
    }

    /// <summary>Keeps the set last filled if it is the best. One with a dry stream is really a smaller set.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Offer(int[] users, double worth, int added, Predicate<ulong>? excluded)
    {
        if (!(worth > _bestWorth * (1 + MinRelativeGain)) || (added >= 0 && !_filling.ServesAll))
        {
            return;
        }

        int[] set = added < 0 ? users : [.. users, added];
        if (excluded?.Invoke(SlotOption.KeyOf(set)) != true)
        {
            Array.Sort(set);
            _best = set;
            _bestWorth = worth;
        }
    }
}
