using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The sum rate at the typical costs. In each group one user, the taker, gets the power that is left when all others
/// have their minimum rate at their limit. That is the first user, unless there is a residual and a later user has a
/// higher minimum rate: less of the group's power may then remain to disturb that user.
/// </summary>
internal sealed class SumRateObjective(Streams streams, Decoding decoding, int beams) : IGroupObjective
{
    /// <summary>Keeps the logarithm finite where nobody receives anything.</summary>
    private const double MinRate = 1e-250;

    /// <summary>Keeps a limit that is a difference above 0 in spite of rounding.</summary>
    private const double MinLimit = 1e-60;

    /// <summary>a_k; see <see cref="SicGroup"/>.</summary>
    private readonly double[] _share = new double[streams.Limit.Length];

    /// <summary>The denominator of each user's SINR.</summary>
    private readonly double[] _disturbance = new double[streams.Limit.Length];

    /// <summary>The taker's place in each group.</summary>
    private readonly int[] _taker = new int[beams];
    private double _loss;

    public bool FirstTakesTheRest => true;

    public double StartMargin => 3;

    public double Value => PortableMath.Exp(-_loss);

    [MethodImpl(Jit.Kernel)]
    public double Evaluate(SicGroup[] groups, DescentSettings settings)
    {
        double sumRate = MinRate;
        for (int m = 0; m < beams; m++)
        {
            _taker[m] = groups[m].Residual > 0 ? BestTaker(groups[m]) : 0;
            sumRate += PortableMath.LogOnePlus(SplitFor(groups[m], _taker[m]));
        }

        _loss = -PortableMath.Log(sumRate);
        for (int m = 0; m < beams; m++)
        {
            double takerLimitSlope = 0;
            if (streams.IsUncertain)
            {
                _loss += AddOutages(groups[m], _taker[m], out takerLimitSlope);
            }

            AddSlopes(groups[m], _taker[m], -1 / sumRate, takerLimitSlope);
        }

        return _loss;
    }

    public void Split(SicGroup group, double[] share)
    {
        foreach (int k in group.Users)
        {
            share[k] = _share[k];
        }
    }

    /// <summary>Only a user whose minimum rate exceeds all earlier ones can make up for their higher cost.</summary>
    [MethodImpl(Jit.Kernel)]
    private int BestTaker(SicGroup group)
    {
        int best = 0;
        double maxDemand = streams.MinDemand[group.Users[0]];
        for (int n = 1; n < group.Users.Length; n++)
        {
            int k = group.Users[n];
            if (streams.MinDemand[k] > maxDemand)
            {
                maxDemand = streams.MinDemand[k];
                bool isBetter = SplitFor(group, best) < SplitFor(group, n);
                best = isBetter && TakerLimit(group, n) >= streams.Limit[k] ? n : best;
            }
        }

        return best;
    }

    /// <summary>
    /// Splits the power from both ends towards the taker. Returns Π(1 + SINR) − 1, which keeps its digits at low SNR.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double SplitFor(SicGroup group, int taker)
    {
        int[] users = group.Users;
        double excess = 0;
        double remaining = 1;
        for (int n = users.Length - 1; n > taker; n--)
        {
            int k = users[n];
            double demand = streams.MinDemand[k];
            double later = 1 - remaining;
            remaining = Math.Max(0, remaining - demand * (group.Residual + streams.Limit[k])) / group.Growth(demand);
            double share = demand * group.Disturbance(remaining, streams.Limit[k]);
            Assign(k, share, remaining + group.Residual * later, ref excess);
        }

        double earlier = 0;
        foreach (int k in users.AsSpan(0, taker))
        {
            double share = streams.MinDemand[k] * group.Disturbance(earlier, streams.Limit[k]);
            Assign(k, share, earlier + group.Residual * (1 - earlier - share), ref excess);
            earlier += share;
        }

        Assign(users[taker], remaining - earlier, earlier + group.Residual * (1 - remaining), ref excess);
        return excess;
    }

    [MethodImpl(Jit.Inline)]
    private void Assign(int k, double share, double groupInterference, ref double excess)
    {
        _share[k] = share;
        _disturbance[k] = groupInterference + streams.Cost[k].Typical;
        excess += share / _disturbance[k] * (1 + excess);
    }

    /// <summary>The cost up to which the taker's share meets their minimum rate, which must be above 0.</summary>
    [MethodImpl(Jit.Inline)]
    private double TakerLimit(SicGroup group, int taker)
    {
        double earlier = 0;
        foreach (int user in group.Users.AsSpan(0, taker))
        {
            earlier += _share[user];
        }

        int k = group.Users[taker];
        return _share[k] / streams.MinDemand[k] - group.Disturbance(earlier, limit: 0);
    }

    /// <summary>Returns −ln P(no outage in this group), and adds its slopes.</summary>
    [MethodImpl(Jit.Kernel)]
    private double AddOutages(SicGroup group, int taker, out double takerLimitSlope)
    {
        int[] users = group.Users;
        double sum = 0;
        takerLimitSlope = 0;

        // The limits rise along the group, so whoever decodes their own stream decodes the later ones. The first user's
        // and the taker's may break that order, so those two can also fail at the next stream.
        int listener = -1;
        for (int n = 0; n < users.Length; n++)
        {
            int k = users[n];
            if (streams.MinDemand[k] > 0 && listener >= 0)
            {
                sum += AddOutage(listener, owner: k);
                listener = -1;
            }

            if (streams.MinDemand[k] > 0 && n != taker)
            {
                sum += AddOutage(listener: k, owner: k);
            }
            else if (streams.MinDemand[k] > 0)
            {
                Risk outage = Margin.OutageOf(streams.Cost[k], Math.Max(TakerLimit(group, taker), MinLimit));
                sum += outage.Value;
                streams.CostSlope[k] += outage.CostSlope;
                takerLimitSlope = outage.LimitSlope;
            }

            if (decoding == Decoding.Checked && (n == 0 || n == taker) && _share[k] > 0)
            {
                listener = k;
            }
        }

        return sum;
    }

    /// <summary>Returns −ln P(a listener decodes a user's stream), and adds its slopes.</summary>
    [MethodImpl(Jit.Kernel)]
    private double AddOutage(int listener, int owner)
    {
        Risk outage = Margin.OutageOf(streams.Cost[listener], streams.Limit[owner]);
        streams.CostSlope[listener] += outage.CostSlope;
        streams.LimitWorth[owner] -= outage.LimitSlope;
        return outage.Value;
    }

    /// <summary>The chain rule through <see cref="SplitFor"/>, from the taker towards both ends.</summary>
    [MethodImpl(Jit.Kernel)]
    private void AddSlopes(SicGroup group, int taker, double rateSlope, double takerLimitSlope)
    {
        int[] users = group.Users;
        double takerShareSlope = takerLimitSlope == 0 ? 0 : takerLimitSlope / streams.MinDemand[users[taker]];
        (double takerBefore, double takerAfter) = AddRateSlopes(group, users[taker], rateSlope);

        // ∂L/∂S_j.
        double sumSlope = takerAfter + takerShareSlope;
        foreach (int k in users.AsSpan(taker + 1))
        {
            (double before, double after) = AddRateSlopes(group, k, rateSlope);
            sumSlope = (sumSlope + before) / group.Growth(streams.MinDemand[k]);
            streams.LimitPrice[k] -= sumSlope * streams.MinDemand[k];
            sumSlope += after;
        }

        sumSlope = takerBefore - takerShareSlope - (1 - group.Residual) * takerLimitSlope;
        for (int n = taker - 1; n >= 0; n--)
        {
            int k = users[n];
            (double before, double after) = AddRateSlopes(group, k, rateSlope);
            sumSlope += after;
            streams.LimitPrice[k] += sumSlope * streams.MinDemand[k];
            sumSlope = sumSlope * group.Growth(streams.MinDemand[k]) + before;
        }
    }

    /// <summary>Adds the slope of one user's rate by their cost, and returns those by S_(j−1) and by S_j.</summary>
    [MethodImpl(Jit.Inline)]
    private (double Before, double After) AddRateSlopes(SicGroup group, int k, double rateSlope)
    {
        double byShare = rateSlope / (_disturbance[k] + _share[k]);
        double byDisturbance = -byShare * _share[k] / _disturbance[k];
        streams.CostSlope[k] += new CostDistribution(byDisturbance, 0, 0);
        return (byDisturbance - byShare, byShare - group.Residual * byDisturbance);
    }
}
