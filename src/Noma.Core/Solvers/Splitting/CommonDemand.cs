using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// The minimum rates r_k under rate splitting. A decoder's deficit d_k is what their private stream leaves of r_k, and
/// the common stream must carry Σd_k. With an error in the CSI, a private stream is counted at a margin.
/// </summary>
internal sealed class CommonDemand(SplitRates rates, UnitChannels channels, int beams, bool isUncertain)
{
    /// <summary>r_k in nats. Nothing can be done for a user without a channel.</summary>
    private readonly double[] _minRate =
    [
        .. channels.MinSinr.Select((sinr, k) => channels.HasChannel(k) ? PortableMath.LogOnePlus(sinr) : 0),
    ];

    // For each private stream: the cost at its margin, and −∂d_k by the rate at that cost.
    private readonly double[] _limit = new double[beams];
    private readonly double[] _deficitPerRate = new double[beams];

    /// <summary>r_k − d_k for each head, without the loss of digits where that is tiny.</summary>
    private readonly double[] _privateDuty = new double[channels.Users];

    /// <summary>−∂L/∂d_k: the part that the fewer outages of a private stream make.</summary>
    private readonly double[] _relief = new double[channels.Users];

    /// <summary>d_k.</summary>
    public double[] Deficit { get; } = new double[channels.Users];

    /// <summary>∂L/∂d_k, other than through Σd_k.</summary>
    public double[] DeficitSlope { get; } = new double[channels.Users];

    /// <summary>Σd_k.</summary>
    public double Total { get; private set; }

    public double TotalSlope { get; set; }

    /// <summary>r_k / R_k for each private stream that stands alone, and last Σd_k / R_c.</summary>
    public double[] Floor { get; } = new double[beams + 1];

    /// <summary>Sets the deficits and the floors, clears the slopes, and returns the highest floor.</summary>
    /// <param name="margins">One for each private stream.</param>
    /// <param name="smoothing">The kink of a deficit is rounded over this share of r_k.</param>
    [MethodImpl(Jit.Kernel)]
    public double Measure(ReadOnlySpan<double> margins, double smoothing)
    {
        Array.Clear(Deficit);
        Array.Clear(DeficitSlope);
        Array.Clear(_relief);
        Array.Clear(_deficitPerRate);
        Array.Clear(Floor);
        _minRate.CopyTo(_privateDuty, 0);
        Total = 0;
        TotalSlope = 0;
        double maxFloor = 0;
        for (int m = 0; m < beams; m++)
        {
            int k = rates.Roles.Heads[m];
            if (_minRate[k] > 0 && rates.Roles.Cancels[m])
            {
                MeasureDeficit(m, k, margins[m], smoothing * _minRate[k]);
                Total += Deficit[k];
            }
            else if (_minRate[k] > 0)
            {
                Floor[m] = _minRate[k] / rates.Private[k];
                maxFloor = Math.Max(maxFloor, Floor[m]);
            }
        }

        foreach (int k in rates.Roles.CommonOnly)
        {
            Deficit[k] = _minRate[k];
            Total += Deficit[k];
        }

        Floor[beams] = Total > 0 ? Total / rates.Common : 0;
        return Math.Max(maxFloor, Floor[beams]);
    }

    /// <summary>
    /// −ln P(each private stream carries r_k − d_k, and each decoder can take Σd_k). It adds its slopes.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public double Risk()
    {
        double risk = 0;
        foreach (int k in rates.Roles.Heads)
        {
            risk += Outage(rates.PrivateCost[k], _privateDuty[k], ref rates.PrivateCostSlope[k], out _relief[k]);
        }

        foreach (int k in rates.Roles.Decoders)
        {
            risk += Outage(rates.CommonCost[k], Total, ref rates.CommonCostSlope[k], out double rateSlope);
            TotalSlope += rateSlope;
        }

        return risk;
    }

    /// <summary>The chain rule through the floors, for ∂L by each of them.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddFloorSlopes(double[] floorSlope)
    {
        for (int m = 0; m < beams; m++)
        {
            int k = rates.Roles.Heads[m];
            rates.PrivateSlope[k] -= Floor[m] > 0 ? floorSlope[m] * Floor[m] / rates.Private[k] : 0;
        }

        if (Total > 0)
        {
            TotalSlope += floorSlope[beams] / rates.Common;
            rates.CommonSlope -= floorSlope[beams] * Floor[beams] / rates.Common;
        }
    }

    /// <summary>The chain rule through one head's deficit. Returns ∂L by its margin, and a curvature.</summary>
    [MethodImpl(Jit.Kernel)]
    public (double Slope, double Curvature) AddDeficitSlopes(int m, double margin)
    {
        if (_deficitPerRate[m] == 0)
        {
            return default;
        }

        int k = rates.Roles.Heads[m];
        double deficitPerLimit = -_deficitPerRate[m] * SplitRates.RatePerCost(_limit[m]);
        double price = (TotalSlope + DeficitSlope[k]) * deficitPerLimit;
        double worth = _relief[k] * deficitPerLimit;
        rates.PrivateCostSlope[k] += Margin.SlopesOfLimit(
            rates.PrivateCost[k],
            margin,
            _limit[m],
            price - worth,
            out double perMargin
        );
        return ((price - worth) * perMargin, 2 * (Math.Abs(price) + Math.Abs(worth)) * perMargin);
    }

    [MethodImpl(Jit.Inline)]
    private static double Outage(
        in CostDistribution cost,
        double rate,
        ref CostDistribution costSlope,
        out double rateSlope
    )
    {
        rateSlope = 0;
        if (!(rate > 1e-100))
        {
            return 0;
        }

        double limit = 1 / PortableMath.ExpMinusOne(rate);
        Risk outage = Margin.OutageOf(cost, limit);
        costSlope += outage.CostSlope;
        rateSlope = outage.LimitSlope / SplitRates.RatePerCost(limit);
        return outage.Value;
    }

    /// <summary>d_k = max(0, r_k − rate), with a parabola for its kink, which never lies below it.</summary>
    [MethodImpl(Jit.Inline)]
    private void MeasureDeficit(int m, int k, double margin, double width)
    {
        _limit[m] = Margin.Limit(rates.PrivateCost[k], isUncertain ? margin : 0);
        double assured = isUncertain ? SplitRates.RateAt(_limit[m]) : rates.Private[k];
        double missing = _minRate[k] - assured;
        _deficitPerRate[m] = Math.Clamp((missing + width) / (2 * width), 0, 1);
        Deficit[k] = missing > width ? missing : width * _deficitPerRate[m] * _deficitPerRate[m];
        _privateDuty[k] = missing > width ? assured : _minRate[k] - Deficit[k];
    }
}
