using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>Slots with their shares of the time, and what the users get from them.</summary>
internal sealed class Schedule
{
    /// <summary>In nats: half of what the evaluator allows.</summary>
    private const double Tolerance = Rates.Tolerance * Demands.NatsPerBit / 2;

    private readonly Demands _demands;

    /// <summary>Each user's streams.</summary>
    private readonly List<(double Share, SlotOption Option, int Stream)>[] _streams;

    [MethodImpl(Jit.Kernel)]
    public Schedule(Demands demands, IReadOnlyList<(SlotOption Option, double Share)> slots)
    {
        _demands = demands;
        Slots = slots;
        _streams = new List<(double, SlotOption, int)>[demands.Problem.Users];
        for (int k = 0; k < _streams.Length; k++)
        {
            _streams[k] = [];
        }

        double power = 0;
        foreach ((SlotOption option, double share) in slots)
        {
            power += share * option.TotalPower;
            for (int s = 0; s < option.Users.Length; s++)
            {
                _streams[option.Users[s]].Add((share, option, s));
            }
        }

        bool isMaxMin = demands.Problem.Objective == Objective.MaxMin;
        Rate = isMaxMin ? double.PositiveInfinity : 0;
        foreach (int k in demands.Reachable)
        {
            double rate = RateOf(k, demands.ObjectiveMargin);
            Rate = isMaxMin ? Math.Min(Rate, rate) : Rate + rate;
        }

        Worth = Rate > 0 ? Rate / demands.Watts(power) : 0;
        Score = ScoreOf();
    }

    public IReadOnlyList<(SlotOption Option, double Share)> Slots { get; }

    /// <summary>The sum rate, or under max-min the least rate.</summary>
    public double Rate { get; }

    /// <summary>The objective, whether or not the minimum rates are met.</summary>
    public double Worth { get; }

    /// <summary>
    /// Ranks schedules: the objective times the chance of no outage. Without such a chance it is negative, the largest
    /// share of a minimum rate that is missing.
    /// </summary>
    public double Score { get; }

    /// <summary>Each set's longest slot, with the share of all its slots.</summary>
    public static IEnumerable<(SlotOption Option, double Share)> BySet(
        IEnumerable<(SlotOption Option, double Share)> slots
    ) =>
        slots
            .GroupBy(slot => slot.Option.Key)
            .Select(set => (set.MaxBy(slot => slot.Share).Option, set.Sum(slot => slot.Share)));

    /// <summary>A user's rate if each of their streams lies at the same <see cref="Quantile"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public double RateOf(int user, double margin)
    {
        double rate = 0;
        foreach ((double share, SlotOption option, int stream) in _streams[user])
        {
            rate += share * Quantile.Rate(option.Cost[stream], margin);
        }

        return rate;
    }

    /// <summary>
    /// The deviation of a user's rate, as a share of what it would be if their streams rose and fell together. The
    /// signal does so. The interference in two slots does as far as it comes from the same users' beams.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public double Coherence(int user)
    {
        double variance = 0;
        double together = 0;
        foreach ((double share, SlotOption option, int stream) in _streams[user])
        {
            (double signal, double interference) = Deviations(share, option.Cost[stream]);
            together += Math.Sqrt(signal * signal + interference * interference);
            foreach ((double otherShare, SlotOption other, int otherStream) in _streams[user])
            {
                (double otherSignal, double otherInterference) = Deviations(otherShare, other.Cost[otherStream]);
                variance += signal * otherSignal + interference * otherInterference * Overlap(option, other);
            }
        }

        return variance > 0 ? Math.Min(1, Math.Sqrt(variance) / together) : 1;
    }

    private static (double Signal, double Interference) Deviations(double share, in CostDistribution cost)
    {
        double ratePerAmplitude = 2 * share / (1 + cost.Typical);
        return (ratePerAmplitude * Math.Sqrt(cost.SignalSpread), ratePerAmplitude * Math.Sqrt(cost.InterferenceSpread));
    }

    /// <summary>The share of one user's companions that two of their slots have in common.</summary>
    [MethodImpl(Jit.Kernel)]
    private static double Overlap(SlotOption a, SlotOption b)
    {
        int common = -1;
        foreach (int user in a.Users)
        {
            common += b.Users.Contains(user) ? 1 : 0;
        }

        return common > 0 ? common / Math.Sqrt((a.Users.Length - 1) * (b.Users.Length - 1)) : 0;
    }

    private double ScoreOf()
    {
        double missing = 0;
        double risk = 0;
        foreach (int k in _demands.Reachable)
        {
            double minRate = _demands.MinRate[k];
            double shortfall = minRate > 0 ? minRate - RateOf(k, _demands.IsUncertain ? Quantile.MinMargin : 0) : 0;
            if (shortfall > Tolerance)
            {
                missing = Math.Max(missing, shortfall / minRate);
            }
            else if (minRate > 0 && _demands.IsUncertain)
            {
                risk += Margin.OutageAt(MarginOf(k) / Coherence(k), out _);
            }
        }

        return missing > 0 ? -missing : Worth * PortableMath.Exp(-risk);
    }

    /// <summary>The margin at which a user just has their minimum rate, by bisection.</summary>
    private double MarginOf(int user)
    {
        double margin = Quantile.MinMargin;
        for (double step = 4; step > 0.003; step /= 2)
        {
            margin += RateOf(user, margin + step) >= _demands.MinRate[user] - Tolerance ? step : 0;
        }

        return margin;
    }
}
