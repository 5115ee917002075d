using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// Rate splitting, under any objective and impairments: L = −scale·ln(objective · P(no outage)) − μ Σ ln(1 − f), with
/// the floors f of <see cref="CommonDemand"/>. Its own unknowns are the <see cref="StreamMix"/>, each private stream's
/// margin, and the back-off of <see cref="PowerUse"/>.
/// </summary>
internal sealed class SplitLoss : Loss
{
    /// <summary>Decoders end within about 1/p of each other, so their p is higher than the floors'.</summary>
    private const int ExtraSquarings = 2;
    private const int MaxPowerSteps = 8;
    private const double StartMargin = 2.5;
    private const double LenientMargin = 0;

    /// <summary>In all. More would rather keep the private streams than reach the minimum rates.</summary>
    private const double MaxKeepingWeight = 0.3;

    /// <summary>Keeps the logarithm finite where nobody receives anything.</summary>
    private const double MinRate = 1e-250;

    private readonly int _beams;
    private readonly bool _isUncertain;
    private readonly bool _isMaxMin;
    private readonly PowerUse? _powerUse;
    private readonly SplitRates _rates;
    private readonly CommonDemand _demand;
    private readonly CommonParts _parts;
    private readonly double[] _guess;
    private readonly double[] _start;
    private readonly OwnUnknowns _own;

    /// <summary>About the sum rate, so that L is in nats and tolerances and the barrier keep their meaning.</summary>
    private readonly double _scale;
    private readonly double[] _floorSlope;
    private double _budget;

    /// <summary>ln(objective · P(no outage)), without what the smoothing takes.</summary>
    private double _logScore;

    public SplitLoss(Problem problem, UnitChannels channels)
        : base(channels.Users, problem.RfChains)
    {
        _beams = problem.RfChains;
        _isUncertain = problem.CsiError > 0;
        _isMaxMin = problem.Objective == Objective.MaxMin && channels.Reachable().Length > 0;
        if (problem.Objective == Objective.EnergyEfficiency)
        {
            _powerUse = new PowerUse(problem.TransmitWatts, problem.CircuitWatts);
        }

        // The mix is never conceded.
        RoughDesign rough = new(problem, channels);
        int mixed = StreamMix.UnknownsFor(_beams);
        _guess = [.. new double[mixed], .. Enumerable.Repeat(StartMargin, _beams), rough.BackOff];
        _start = [.. _guess];
        double[] lenient =
        [
            .. Enumerable.Repeat(1e100, mixed),
            .. Enumerable.Repeat(LenientMargin, _beams),
            PowerUse.MinBackOff,
        ];
        _own = new OwnUnknowns(_start, lenient, held: 0);
        _scale = Math.Max(1, rough.SumRate);
        _floorSlope = new double[_beams + 1];
        Mix = new StreamMix(_beams, channels.Users, _own);
        _rates = new SplitRates(channels, Mix, _beams, problem);
        _demand = new CommonDemand(_rates, channels, _beams, _isUncertain);
        _parts = new CommonParts(_rates, _demand, channels);
        PowerPrice = 1;
    }

    public StreamMix Mix { get; }

    public SplitRoles Roles => _rates.Roles;

    public override OwnUnknowns Unknowns => _own;

    public override double UsedShare => _powerUse is null ? 1 : PowerUse.Share(_own.Values[^1]);

    protected override double FeasibleScore => PortableMath.Exp(_logScore);

    private Span<double> Margins => _own.Values.AsSpan(StreamMix.UnknownsFor(_beams), _beams);

    /// <summary>Takes new roles, and the own unknowns to start from: those given, or a guess with no mix.</summary>
    public void Adopt(SplitRoles roles, double[]? unknowns = null)
    {
        _rates.Roles = roles;
        Groups = [.. roles.Heads.Select(k => new[] { k })];
        (unknowns ?? _guess).CopyTo(_start, 0);
        _own.Restart();
    }

    /// <summary>Each user's part of the common stream, as last evaluated.</summary>
    public double[] CommonShares()
    {
        _parts.Fill();

        // Where outages count and fairness does not, what is spare is the margin of those with a deficit.
        bool guardsDeficits = _isUncertain && !_isMaxMin && _demand.Total > 0;
        double[] parts = guardsDeficits ? _demand.Deficit : _parts.Part;
        return BeamPowers.Scaled(parts, total: 1);
    }

    /// <summary>
    /// Searches the common stream's power in steps of 3 dB: up until the minimum rates are met, or else down, and on
    /// for as long as the loss falls. A descent to feasibility would switch the private streams off instead.
    /// </summary>
    public override void Rebalance(IObjectiveFunction beams)
    {
        double loss = beams.Evaluate();
        double factor = Feasible ? Math.Sqrt(0.5) : Math.Sqrt(2);
        double totalFactor = 1;
        bool isNeeded = _demand.Total > 0 || Roles.CommonOnly.Length > 0;
        for (int step = 0; step < MaxPowerSteps && isNeeded; step++)
        {
            Mix.ScaleCommon(factor);
            totalFactor *= factor;
            double next = beams.Evaluate();
            if (double.IsFinite(loss) && !(next < loss))
            {
                Mix.ScaleCommon(1 / factor);
                return;
            }

            loss = next;
        }

        Mix.ScaleCommon(Feasible ? 1 : 1 / totalFactor);
    }

    [MethodImpl(Jit.Kernel)]
    public override void MeasureBeams(ComplexRows weights, ComplexRows weightsTimesGram) =>
        Mix.MeasurePowers(weights, weightsTimesGram);

    [MethodImpl(Jit.Kernel)]
    public override double Evaluate(ComplexRows amplitudes, double beamPower)
    {
        double smoothing = 1.0 / (1 << (Settings.Squarings + ExtraSquarings));
        Mix.Mix(amplitudes, Mix.Amplitudes);
        _budget = Mix.Power.Sum() / UsedShare;
        _rates.Measure(_budget, smoothing);
        MaxFloor = double.IsFinite(beamPower + _budget) ? _demand.Measure(Margins, smoothing) : double.NaN;
        if (SeeksFeasibility && MaxFloor > 0 && double.IsFinite(MaxFloor))
        {
            double logNorm = SmoothMax.LogOfNorm(_demand.Floor, MaxFloor, Settings.Squarings, _floorSlope);
            _demand.AddFloorSlopes(_floorSlope);
            return logNorm + KeepPrivateStreams();
        }

        if (!Feasible)
        {
            return double.PositiveInfinity;
        }

        double objective = MinRate + (_isMaxMin ? _parts.LeastRate(smoothing) : _rates.Private.Sum() + _rates.Common);
        AddObjectiveSlopes(-1 / objective);
        double risk = _isUncertain ? _demand.Risk() : 0;
        double logValue = PortableMath.Log(objective) - risk - (_powerUse?.LogWatts(UsedShare) ?? 0);
        double barrier = Barrier();
        double smoothingLoss =
            (_isMaxMin ? _parts.Shortfall / objective : 0) + _rates.CommonShortfall * CommonWorth(objective);
        _logScore = logValue + smoothingLoss;
        return barrier - _scale * logValue;
    }

    [MethodImpl(Jit.Kernel)]
    protected override void SetPrices(ComplexRows amplitudes)
    {
        // The margins and the back-off stay as they are until the beams are feasible.
        double ownScale = SeeksFeasibility ? 0 : _scale;
        int firstMargin = StreamMix.UnknownsFor(_beams);
        for (int m = 0; m < _beams; m++)
        {
            (double slope, double curvature) = _demand.AddDeficitSlopes(m, _isUncertain ? Margins[m] : 0);
            _own.Gradient[firstMargin + m] = _isUncertain ? ownScale * slope : 0;
            _own.Curvature[firstMargin + m] = ownScale * curvature;
        }

        double budgetSlope = _rates.Differentiate(SeeksFeasibility ? 1 : _scale);
        double budgetPrice = 2 * budgetSlope / UsedShare;
        for (int s = 0; s <= _beams; s++)
        {
            Mix.PowerPrices[s] += budgetPrice;
        }

        bool choosesPower = _powerUse is not null && !SeeksFeasibility;
        (_own.Gradient[^1], _own.Curvature[^1]) = choosesPower
            ? _powerUse!.Differentiate(_own.Values[^1], _scale, byNoise: -budgetSlope * _budget)
            : default;
    }

    [MethodImpl(Jit.Kernel)]
    public override ComplexRows TimesPowerWeights(ComplexRows rows, ComplexRows scratch)
    {
        Products.Multiply(Mix.PowerCoupling, rows, scratch);
        return scratch;
    }

    protected override void SetAmplitudeGradient(ComplexRows amplitudes) => Mix.Differentiate(amplitudes, this);

    /// <summary>−∂L/∂R_c, but no more than the objective could gain, since a barrier's slope has no limit.</summary>
    private double CommonWorth(double objective) => Math.Min(-_rates.CommonSlope, 2 / objective);

    [MethodImpl(Jit.Inline)]
    private void AddObjectiveSlopes(double slope)
    {
        if (_isMaxMin)
        {
            _parts.AddSlopes(slope);
            return;
        }

        Array.Fill(_rates.PrivateSlope, slope);
        _rates.CommonSlope = slope;
    }

    /// <summary>
    /// A small barrier on the private streams' costs, with its slopes. The floors alone would switch those streams
    /// off, and the objective could not bring them back.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double KeepPrivateStreams()
    {
        double weight = Math.Min(Settings.Barrier, MaxKeepingWeight / _beams);
        double barrier = 0;
        foreach (int k in Roles.Heads)
        {
            double cost = _rates.PrivateCost[k].Typical;
            barrier += weight * PortableMath.Log(cost);
            _rates.PrivateCostSlope[k] = new CostDistribution(weight / cost, 0, 0);
        }

        return barrier;
    }

    [MethodImpl(Jit.Inline)]
    private double Barrier()
    {
        double barrier = 0;
        for (int i = 0; i <= _beams; i++)
        {
            double slack = 1 - _demand.Floor[i];
            barrier -= Settings.Barrier * PortableMath.Log(slack);
            _floorSlope[i] = Settings.Barrier / (_scale * slack);
        }

        _demand.AddFloorSlopes(_floorSlope);
        return barrier;
    }
}
