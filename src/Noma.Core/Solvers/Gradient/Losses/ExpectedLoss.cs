using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Any objective under any impairments: L = −scale·ln(objective · P(no outage)) − μ Σ ln(1 − f_m). Its own unknowns are
/// each user's <see cref="Margin"/>, the back-off of <see cref="PowerUse"/>, and the first users' margin.
/// </summary>
internal sealed class ExpectedLoss : GroupLoss
{
    /// <summary>A negative margin gives a chance of less than half, which is still better than none.</summary>
    private const double LenientMargin = -1;

    // The margin at which the floor counts a first user who takes the rest. It places only the barrier, not their
    // power, so it is held during descents.
    private const double StartFirstMargin = 1;
    private const double LenientFirstMargin = -2;

    private readonly UnitChannels _channels;
    private readonly UserCosts _costs;
    private readonly Streams _streams;
    private readonly IGroupObjective _objective;
    private readonly GroupLimits _limits;
    private readonly PowerUse? _powerUse;
    private readonly OwnUnknowns _own;

    /// <summary>About the sum rate, so that L is in nats and tolerances and the barrier keep their meaning.</summary>
    private readonly double _scale;

    /// <summary>∂L/∂f_m. This and the streams' slopes are in units of the scale.</summary>
    private readonly double[] _floorSlope;

    private double _usedShare = 1;
    private double _budget;
    private double _logWatts;

    public ExpectedLoss(Problem problem, UnitChannels channels, int beams)
        : base(channels.Users, beams)
    {
        _channels = channels;
        _costs = new UserCosts(channels, beams, problem.CsiError);
        _streams = new Streams(_costs.Cost, isUncertain: problem.CsiError > 0);
        _objective =
            problem.Objective == Objective.MaxMin
                ? new MaxMinObjective(_streams, channels, beams)
                : new SumRateObjective(_streams, problem.Decoding, beams);
        _limits = new GroupLimits(_streams, channels.MinSinr, beams, problem.SicResidual, _objective.FirstTakesTheRest);
        if (problem.Objective == Objective.EnergyEfficiency)
        {
            _powerUse = new PowerUse(problem.TransmitWatts, problem.CircuitWatts);
        }

        RoughDesign guess = new(problem, channels, beams);

        // A random least rate is only modelled to a per cent, so a descent need not resolve it as finely as a sum.
        bool isRough = problem.Objective == Objective.MaxMin && _streams.IsUncertain;
        _scale = Math.Max(1, isRough ? guess.SumRate / problem.Users : guess.SumRate);
        _own = new OwnUnknowns(
            start: [.. Enumerable.Repeat(_objective.StartMargin, channels.Users), guess.BackOff, StartFirstMargin],
            lenient: [.. Enumerable.Repeat(LenientMargin, channels.Users), PowerUse.MinBackOff, LenientFirstMargin],
            held: 1
        );
        _floorSlope = new double[beams];
        PowerPrice = 1;
    }

    public override OwnUnknowns? Unknowns => _streams.IsUncertain || _powerUse is not null ? _own : null;

    public override double UsedShare => _powerUse is null ? 1 : PowerUse.Share(BackOff);

    /// <summary>The expected objective.</summary>
    protected override double FeasibleScore => _objective.Value * PortableMath.Exp(-_logWatts);

    private double FirstMargin => _own.Values[^1];

    private double BackOff => _own.Values[^2];

    [MethodImpl(Jit.Kernel)]
    public override void MeasureBeams(ComplexRows weights, ComplexRows weightsTimesGram)
    {
        for (int m = 0; m < Groups.Length; m++)
        {
            _costs.BeamPower[m] = Math.Max(0, weights.Dot(m, weightsTimesGram, m).Real);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override double Evaluate(ComplexRows amplitudes, double beamPower)
    {
        if (_powerUse is not null)
        {
            _usedShare = UsedShare;
            _logWatts = _powerUse.LogWatts(_usedShare);
        }

        _budget = beamPower / _usedShare;
        _costs.Measure(Groups, amplitudes, _budget);
        MaxFloor = _limits.Measure(Groups, _own.Values, FirstMargin);
        _streams.ClearSlopes();
        if (!double.IsFinite(MaxFloor))
        {
            return double.PositiveInfinity;
        }

        if (SeeksFeasibility && MaxFloor > 0)
        {
            return SmoothMax.LogOfNorm(_limits.Floor, MaxFloor, Settings.Squarings, _floorSlope) + KeepUsersReached();
        }

        if (!Feasible)
        {
            return double.PositiveInfinity;
        }

        double loss = _scale * (_objective.Evaluate(_limits.Groups, Settings) + _logWatts);
        for (int m = 0; m < Groups.Length; m++)
        {
            double slack = 1 - _limits.Floor[m];
            loss -= Settings.Barrier * PortableMath.Log(slack);
            _floorSlope[m] = Settings.Barrier / (_scale * slack);
        }

        return loss;
    }

    public override ComplexRows TimesPowerWeights(ComplexRows rows, ComplexRows scratch) =>
        ScaleByPowerWeights(rows, scratch);

    /// <summary>Beams that are infeasible get powers too, since the true channel may be kinder.</summary>
    public override double[] Allocate(Matrix<double> gains, int[][] groups, double[] groupPower)
    {
        double[] power = new double[_channels.Users];
        for (int m = 0; m < Groups.Length; m++)
        {
            if (Feasible)
            {
                _objective.Split(_limits.Groups[m], power);
            }
            else
            {
                _limits.SplitFloor(m, power);
            }

            foreach (int k in groups[m])
            {
                power[k] *= _usedShare * groupPower[m];
            }

            // A user without power comes last, and so has no stream to cancel.
            groups[m] = [.. groups[m].OrderBy(user => power[user] == 0)];
        }

        return power;
    }

    [MethodImpl(Jit.Kernel)]
    protected override void SetPrices(ComplexRows amplitudes)
    {
        Array.Clear(PowerWeights);
        Array.Clear(_own.Gradient);
        Array.Clear(_own.Curvature);
        double scale = SeeksFeasibility ? 1 : _scale;

        // The margins and the back-off stay as they are until the beams are feasible.
        double ownScale = SeeksFeasibility ? 0 : _scale;
        double budgetSlope = 0;
        for (int m = 0; m < Groups.Length; m++)
        {
            foreach (int k in Groups[m])
            {
                CostDistribution slope = _limits.Differentiate(
                    k,
                    m,
                    _own.Values[k],
                    _floorSlope[m],
                    out double marginSlope,
                    out double marginCurvature
                );
                _own.Gradient[k] = ownScale * marginSlope;
                _own.Curvature[k] = ownScale * marginCurvature;
                budgetSlope += _costs.Differentiate(k, m, slope * scale, amplitudes, Prices, PowerWeights);
            }
        }

        for (int m = 0; m < Groups.Length; m++)
        {
            PowerWeights[m] += 2 * budgetSlope / _usedShare;
        }

        if (_powerUse is not null && !SeeksFeasibility)
        {
            (_own.Gradient[^1], _own.Curvature[^1]) = _powerUse.Differentiate(BackOff, _scale, -budgetSlope * _budget);
        }
    }

    /// <summary>
    /// A small barrier on the costs of users without a minimum rate, with its slopes. The floors alone would switch
    /// their beams off, and the objective could not bring those back.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double KeepUsersReached()
    {
        double weight = Settings.Barrier / _channels.Users;
        double barrier = 0;
        foreach (int[] users in Groups)
        {
            foreach (int k in users)
            {
                if (_channels.MinSinr[k] == 0 && _channels.HasChannel(k))
                {
                    double cost = _costs.Cost[k].Typical;
                    barrier += weight * PortableMath.Log(cost);
                    _streams.CostSlope[k] = new CostDistribution(weight / cost, 0, 0);
                }
            }
        }

        return barrier;
    }
}
