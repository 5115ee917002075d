using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// The linear program over the shares x_j of the slots on offer, with Σ x_j ≤ 1. User k gets R_k = Σ x_j·R_jk. First it
/// maximises the part f ≤ 1 of the minimum rates that all get, R_k ≥ f·r_k, and then the objective: Σ R_k, a level
/// t ≤ R_k, or by Dinkelbach's method Σ R_k − λ·power. A user's rows are in units of their rate alone.
/// </summary>
internal sealed class TimeSharing
{
    /// <summary>The profit of f. That of the objective is about 1.</summary>
    private const double Priority = 1e5;

    /// <summary>A need is at least this part of the user's rate alone, or rounding would lose it.</summary>
    private const double MinEntry = 1e-7;
    private const int MaxDinkelbachSteps = 8;
    private const int TimeRow = 0;
    private const int PartRow = 1;

    private readonly Demands _demands;
    private readonly MarginSearch _margins;
    private readonly bool _isMaxMin;

    // Each user's rows for R_k ≥ f·r_k and R_k ≥ t; 0 where there is none.
    private readonly int[] _minimumRow;
    private readonly int[] _levelRow;
    private readonly int _rows = 2;

    /// <summary>The nats that make a profit of 1.</summary>
    private readonly double _unit;
    private readonly List<Offer> _offers = [];
    private Simplex _program;
    private double _powerPrice;
    private double _earlierWork;

    public TimeSharing(Demands demands, MarginSearch margins)
    {
        _demands = demands;
        _margins = margins;
        _isMaxMin = demands.Problem.Objective == Objective.MaxMin;
        _minimumRow = new int[demands.Problem.Users];
        _levelRow = new int[demands.Problem.Users];

        // The highest level meets equal minimum rates if anything does.
        double firstMinRate = demands.MinRate[demands.Reachable[0]];
        bool isImplied =
            _isMaxMin && !demands.IsUncertain && demands.Reachable.All(k => demands.MinRate[k] == firstMinRate);
        foreach (int k in demands.Reachable)
        {
            _minimumRow[k] = demands.MinRate[k] > 0 && !isImplied ? _rows++ : 0;
            _levelRow[k] = _isMaxMin ? _rows++ : 0;
        }

        IEnumerable<double> alone = demands.Reachable.Select(k => demands.RateAlone[k]);
        _unit = _isMaxMin ? alone.Min() : alone.Max();
        _program = EmptyProgram();
        Prices = RatePrices.Equal(demands.Problem.Users);
    }

    /// <summary>As last solved. Their scale is fixed, so that those of different solves can be averaged.</summary>
    public RatePrices Prices { get; private set; }

    /// <summary>The slots that have a share, as last solved.</summary>
    public List<(SlotOption Option, double Share)> InUse { get; private set; } = [];

    /// <summary>The multiply-adds so far, roughly.</summary>
    public double Work => _earlierWork + _program.Work;

    [MethodImpl(Jit.Kernel)]
    public void Add(SlotOption option)
    {
        List<int> rows = new(2 * option.Users.Length + 1) { TimeRow };
        List<double> entries = new(rows.Capacity) { 1 };
        double sumRate = 0;
        for (int s = 0; s < option.Users.Length; s++)
        {
            int k = option.Users[s];
            double rate = Quantile.Rate(option.Cost[s], _demands.ObjectiveMargin);
            sumRate += rate;
            if (_levelRow[k] > 0)
            {
                rows.Add(_levelRow[k]);
                entries.Add(-rate / _demands.RateAlone[k]);
            }

            if (_minimumRow[k] > 0)
            {
                rows.Add(_minimumRow[k]);
                entries.Add(-Quantile.Rate(option.Cost[s], _margins.Margins[k]) / _demands.RateAlone[k]);
            }
        }

        if (option.TotalPower > 0 && double.IsFinite(sumRate))
        {
            Simplex.Column column = _program.Add(Profit(sumRate, option), [.. rows], [.. entries]);
            _offers.Add(new Offer(option, sumRate, column));
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Solve(CancellationToken cancel)
    {
        double power = 0;
        for (int step = 1; step <= MaxDinkelbachSteps; step++)
        {
            _program.Solve(cancel);
            (double sumRate, power) = ReadShares();
            bool hasPrice = _demands.Problem.Objective == Objective.EnergyEfficiency && power > 0;
            double price = hasPrice ? sumRate * _demands.Problem.TransmitWatts / _demands.Watts(power) : _powerPrice;
            if (Math.Abs(price - _powerPrice) <= 1e-6 * price || step == MaxDinkelbachSteps)
            {
                break;
            }

            // Just below the true ratio, sending nothing is never as good as the last schedule.
            _powerPrice = price * (1 - 5e-7);
            foreach (Offer offer in _offers)
            {
                offer.Column.Profit = Profit(offer.SumRate, offer.Option);
            }
        }

        Prices = ReadPrices(power > 0 ? power : Prices.MeanPower);

        // Slots that are far from use only slow the program down.
        int ample = 100 + 2 * _rows;
        if (_offers.Count > 2 * ample)
        {
            _program.Prune(_offers.Select(offer => offer.Column), keep: ample);
            _offers.RemoveAll(offer => offer.Column.IsRemoved);
        }
    }

    /// <summary>Moves the margins one step, and solves for them.</summary>
    public void MoveMargins(CancellationToken cancel)
    {
        double[] rateCost = [.. _minimumRow.Select((row, k) => RateWorth(row, k))];
        _margins.Move(new Schedule(_demands, InUse), rateCost);
        SlotOption[] options = [.. _offers.Select(offer => offer.Option)];
        _offers.Clear();
        _earlierWork = Work;
        _program = EmptyProgram();
        foreach (SlotOption option in options)
        {
            Add(option);
        }

        Solve(cancel);
    }

    private double Profit(double sumRate, SlotOption option) =>
        _isMaxMin ? 0 : (sumRate - _powerPrice * option.TotalPower) / _unit;

    /// <summary>The program with f and t, and no slots.</summary>
    private Simplex EmptyProgram()
    {
        double[] bounds = new double[_rows];
        bounds[TimeRow] = 1;
        bounds[PartRow] = 1;
        Simplex program = new(bounds);

        // Each minimum rate gets back what the perturbation takes.
        int[] needy = [.. _demands.Reachable.Where(k => _minimumRow[k] > 0)];
        IEnumerable<double> needs = needy.Select(k => Entry(_demands.MinRate[k], k) + 4 * Simplex.Perturbation);
        program.Add(Priority, [PartRow, .. needy.Select(k => _minimumRow[k])], [1, .. needs]);
        if (_isMaxMin)
        {
            int[] users = _demands.Reachable;
            program.Add(1, [.. users.Select(k => _levelRow[k])], [.. users.Select(k => Entry(_unit, k))]);
        }

        return program;

        double Entry(double rate, int user) => Math.Max(MinEntry, rate / _demands.RateAlone[user]);
    }

    [MethodImpl(Jit.Kernel)]
    private (double SumRate, double Power) ReadShares()
    {
        double time = 0;
        foreach (Offer offer in _offers)
        {
            time += offer.Column.Value;
        }

        InUse = [];
        double sumRate = 0;
        double power = 0;
        foreach (Offer offer in _offers)
        {
            if (offer.Column.Value > 0)
            {
                double share = offer.Column.Value / Math.Max(1, time);
                InUse.Add((offer.Option, share));
                sumRate += share * offer.SumRate;
                power += share * offer.Option.TotalPower;
            }
        }

        return (sumRate, power);
    }

    /// <summary>The nats of the objective that a nat in one of a user's rows is worth.</summary>
    [MethodImpl(Jit.Inline)]
    private double RateWorth(int row, int user) =>
        row > 0 ? Math.Max(0, _program.Duals[row]) * _unit / _demands.RateAlone[user] : 0;

    [MethodImpl(Jit.Kernel)]
    private RatePrices ReadPrices(double meanPower)
    {
        double[] forObjective = new double[_minimumRow.Length];
        double[] forMinimum = new double[_minimumRow.Length];
        double scale = 0;
        foreach (int k in _demands.Reachable)
        {
            forObjective[k] = _isMaxMin ? RateWorth(_levelRow[k], k) : 1;
            forMinimum[k] = RateWorth(_minimumRow[k], k);
            scale += (forObjective[k] + forMinimum[k]) * _demands.RateAlone[k];
        }

        foreach (int k in _demands.Reachable)
        {
            forObjective[k] /= scale;
            forMinimum[k] /= scale;
        }

        double ofTime = Math.Max(0, _program.Duals[TimeRow]) * _unit / scale;
        double margin = _demands.ObjectiveMargin;
        return new(forObjective, margin, forMinimum, _margins.Margins, _powerPrice / scale, ofTime, meanPower);
    }

    private sealed record Offer(SlotOption Option, double SumRate, Simplex.Column Column);
}
