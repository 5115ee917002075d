using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Power;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The paper's problem, the sum rate with perfect CSI and SIC: L = −Σ_m [ln(1 + x_m) + μ ln(1 − f_m)]. See
/// <see cref="GroupFloors"/> for f and x.
/// </summary>
internal sealed class SumRateLoss(UnitChannels channels, int beams) : GroupLoss(channels.Users, beams)
{
    /// <summary>
    /// Makes the rates of the order of 1 at low SNR too, so that tolerances and the barrier keep their meaning.
    /// </summary>
    private readonly double _rateScale = Math.Max(1, channels.Noise.Min());
    private readonly GroupFloors _floors = new(channels, beams);

    /// <summary>∂L/∂f_m.</summary>
    private readonly double[] _floorSlope = new double[beams];

    /// <summary>∂L/∂c_first of each group, with its floor held.</summary>
    private readonly double[] _firstCostSlope = new double[beams];

    /// <summary>The sum rate above the minimum rates, in nats.</summary>
    protected override double FeasibleScore => _floors.Surplus.Sum(PortableMath.LogOnePlus);

    [MethodImpl(Jit.Kernel)]
    public override double Evaluate(ComplexRows amplitudes, double beamPower)
    {
        MaxFloor = _floors.Measure(Groups, amplitudes, beamPower);
        if (!double.IsFinite(MaxFloor))
        {
            return double.PositiveInfinity;
        }

        if (SeeksFeasibility)
        {
            Array.Clear(_firstCostSlope);
            return SmoothMax.LogOfNorm(_floors.Floor, MaxFloor, Settings.Squarings, _floorSlope);
        }

        return Feasible ? NegativeSumRate() : double.PositiveInfinity;
    }

    /// <summary>
    /// The order and the powers come from the very gains that the evaluator uses, so rounding cannot make SIC fail.
    /// </summary>
    public override double[] Allocate(Matrix<double> gains, int[][] groups, double[] groupPower)
    {
        double[] cost = IntraGroupPower.Costs(gains, groups, groupPower, Access.Noma);
        double[] power = new double[channels.Users];
        for (int m = 0; m < Groups.Length; m++)
        {
            groups[m] = [.. groups[m].OrderBy(user => cost[user])];
            IntraGroupPower.SplitWithoutCancellation(groups[m], channels.MinSinr, cost, groupPower[m], power);
        }

        return power;
    }

    [MethodImpl(Jit.Kernel)]
    protected override void SetPrices(ComplexRows amplitudes)
    {
        PowerPrice = 0;
        for (int m = 0; m < Groups.Length; m++)
        {
            int[] users = Groups[m];
            foreach (int k in users)
            {
                // The chain rule through c_k = (interference + noise_k · Σ‖v‖²) / own gain.
                double directSlope = k == users[0] ? _firstCostSlope[m] : 0;
                double costSlope = _floorSlope[m] * _floors.Weight[k] + directSlope;
                double price = 2 * costSlope / _floors.OwnGain[k];
                PowerPrice += price * channels.Noise[k];
                for (int other = 0; other < Groups.Length; other++)
                {
                    Prices[other][k] = other == m ? -price * _floors.Cost[k] : price;
                }
            }
        }
    }

    /// <summary>The loss of feasible beams. It also sets the slopes.</summary>
    [MethodImpl(Jit.Kernel)]
    private double NegativeSumRate()
    {
        double barrier = Settings.Barrier;
        double loss = 0;
        for (int m = 0; m < Groups.Length; m++)
        {
            double surplus = _floors.Surplus[m];
            double slack = 1 - _floors.Floor[m];
            loss -= _rateScale * PortableMath.LogOnePlus(surplus) + barrier * PortableMath.Log(slack);

            // x is proportional to slack / c_first, and d ln(1 + x) / d ln x = x / (1 + x).
            double logSlope = _rateScale * surplus / (1 + surplus);
            _floorSlope[m] = (logSlope + barrier) / slack;
            _firstCostSlope[m] = logSlope / _floors.Cost[Groups[m][0]];
        }

        return loss;
    }
}
