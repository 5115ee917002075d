using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The least rate. Each group gives its users one SINR γ_m at their limits (<see cref="CommonLevel"/>), and the least
/// γ_m counts. With an error in the CSI the SINRs are random, and the bound of Lai and Robbins stands for their least:
/// E[min_k x_k] ≥ x − Σ_k E[max(0, x − x_k)] for any x, here with x = ln γ. The margins make it tight.
/// </summary>
internal sealed class MaxMinObjective : IGroupObjective
{
    /// <summary>The γ_m end within about 1/p of each other, so their p is higher than the floors'.</summary>
    private const int ExtraSquarings = 2;

    /// <summary>The bound counts each user's shortfall, even where another's is larger. This takes that out.</summary>
    private const double ShortfallWeight = 0.7;

    /// <summary>Stands for 1/γ_m where a group has nobody to serve.</summary>
    private const double MinInverseSinr = 1e-250;

    private readonly Streams _streams;
    private readonly CommonLevel[] _levels;
    private readonly double[] _inverseSinr;
    private readonly double[] _inverseSinrSlope;

    // For each user: α_k, ∂f/∂t_k, their share over α_k, the excess of their cost over t_k, and their outage.
    private readonly double[] _demand;
    private readonly double[] _weight;
    private readonly double[] _disturbance;
    private readonly Risk[] _excess;
    private readonly Risk[] _outage;

    /// <summary>Each group's Σ_k E[max(0, ln γ_m − ln SINR_k)].</summary>
    private readonly double[] _shortfall;

    /// <summary>−ln P(no outage).</summary>
    private double _risk;

    public MaxMinObjective(Streams streams, UnitChannels channels, int beams)
    {
        _streams = streams;
        _demand = new double[channels.Users];
        _weight = new double[channels.Users];
        _disturbance = new double[channels.Users];
        _excess = new Risk[channels.Users];
        _outage = new Risk[channels.Users];
        _levels = [.. Enumerable.Range(0, beams).Select(_ => new CommonLevel(streams, channels, _demand))];
        _shortfall = new double[beams];
        _inverseSinr = new double[beams];
        _inverseSinrSlope = new double[beams];
    }

    public bool FirstTakesTheRest => false;

    public double StartMargin => 1.5;

    /// <summary>Moving power between groups would level the γ_m, near their mean weighted by influence.</summary>
    public double Value
    {
        get
        {
            double logSinr = 0;
            for (int m = 0; m < _levels.Length; m++)
            {
                logSinr -= Influence(m) * PortableMath.Log(_inverseSinr[m]) + _shortfall[m];
            }

            return PortableMath.LogOnePlus(PortableMath.Exp(logSinr)) * PortableMath.Exp(-_risk);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate(SicGroup[] groups, DescentSettings settings)
    {
        double max = 0;
        double shortfall = 0;
        _risk = 0;
        for (int m = 0; m < groups.Length; m++)
        {
            _inverseSinr[m] = _levels[m].Find(groups[m]) ? 1 / groups[m].Sinr(_levels[m].Level) : MinInverseSinr;
            max = Math.Max(max, _inverseSinr[m]);
            if (_streams.IsUncertain)
            {
                MeasureRisks(groups[m], m);
                shortfall += _shortfall[m];
            }
        }

        int squarings = settings.Squarings + ExtraSquarings;
        double sinr = PortableMath.Exp(
            -SmoothMax.LogOfNorm(_inverseSinr, max, squarings, _inverseSinrSlope) - shortfall
        );
        double rate = PortableMath.LogOnePlus(sinr);
        double byLogSinr = -sinr / ((1 + sinr) * rate);
        for (int m = 0; m < groups.Length; m++)
        {
            double byLogLevel = byLogSinr * Influence(m) * groups[m].Elasticity(_levels[m].Level);
            if (_streams.IsUncertain)
            {
                byLogLevel += AddRiskSlopes(groups[m], m, -byLogSinr);
            }

            AddLevelSlopes(groups[m], _levels[m], byLogLevel);
        }

        return _risk - PortableMath.Log(rate);
    }

    public void Split(SicGroup group, double[] share) => group.SplitInProportion(_demand, _streams.Limit, share);

    /// <summary>∂ ln(least γ) / ∂ ln γ_m. These add up to 1.</summary>
    private double Influence(int m) => _inverseSinrSlope[m] * _inverseSinr[m];

    /// <summary>Sets a group's shortfall, and adds its outages to the risk.</summary>
    [MethodImpl(Jit.Kernel)]
    private void MeasureRisks(SicGroup group, int m)
    {
        double earlierShares = 0;
        double shortfall = 0;
        foreach (int k in group.Users)
        {
            double limit = _streams.Limit[k];
            _disturbance[k] = group.Disturbance(earlierShares, limit);
            earlierShares += _demand[k] * _disturbance[k];

            // The cost is only this part of what disturbs the stream.
            _excess[k] = _demand[k] > 0 ? Margin.ExcessOf(_streams.Cost[k], limit) : default;
            shortfall += _excess[k].Value * limit / _disturbance[k];

            // A share that meets α_k up to the cost t meets a lower demand up to a higher cost.
            double outageLimit = limit + (Headroom(k) - 1) * _disturbance[k];
            _outage[k] = _streams.MinDemand[k] > 0 ? Margin.OutageOf(_streams.Cost[k], outageLimit) : default;
            _risk += _outage[k].Value;
        }

        _shortfall[m] = ShortfallWeight * shortfall * group.Elasticity(_levels[m].Level);
    }

    /// <summary>α_k over the demand of the user's minimum rate, if they have one.</summary>
    [MethodImpl(Jit.Inline)]
    private double Headroom(int k) => _streams.MinDemand[k] > 0 ? _demand[k] / _streams.MinDemand[k] : 1;

    /// <summary>The chain rule through <see cref="MeasureRisks"/>, from the last user on. Returns ∂L/∂ln α.</summary>
    [MethodImpl(Jit.Kernel)]
    private double AddRiskSlopes(SicGroup group, int m, double byShortfall)
    {
        double level = _levels[m].Level;
        double elasticity = group.Elasticity(level);
        double byLogLevel = byShortfall * _shortfall[m] * (elasticity - 1);
        double bySumOfShares = 0;
        for (int n = group.Users.Length - 1; n >= 0; n--)
        {
            int k = group.Users[n];
            double byCostShortfall = ShortfallWeight * byShortfall * elasticity / _disturbance[k];
            double byExcess = byCostShortfall * _streams.Limit[k];
            double byOutageLimit = _outage[k].LimitSlope;
            _streams.CostSlope[k] += _excess[k].CostSlope * byExcess + _outage[k].CostSlope;
            _streams.LimitWorth[k] -= byExcess * _excess[k].LimitSlope + byOutageLimit;

            double byDisturbance = bySumOfShares * _demand[k] + byOutageLimit * (Headroom(k) - 1);
            byDisturbance -= byExcess * _excess[k].Value / _disturbance[k];
            _streams.LimitPrice[k] += byDisturbance + byCostShortfall * _excess[k].Value;
            if (_demand[k] == level)
            {
                byLogLevel += (bySumOfShares * level + byOutageLimit * Headroom(k)) * _disturbance[k];
            }

            bySumOfShares += (1 - group.Residual) * byDisturbance;
        }

        return byLogLevel;
    }

    /// <summary>f stays 1, so a higher limit lowers the level.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddLevelSlopes(SicGroup group, CommonLevel level, double byLogLevel)
    {
        group.Floor(_demand, _streams.Limit, _weight);
        double byFloor = -byLogLevel / level.FloorPerLogLevel;
        foreach (int k in group.Users)
        {
            _streams.LimitPrice[k] += _weight[k] > 0 ? byFloor * _weight[k] : 0;
        }
    }
}
