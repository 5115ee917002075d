using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// The negative worth of one slot at some <see cref="RatePrices"/>. Beam s serves the slot's user s alone, and any
/// further beams are idle. The minimum rates are in the prices, so all beams are feasible.
/// </summary>
internal sealed class WeightedRateLoss : Loss
{
    /// <summary>The loss is about this for each stream, so that tolerances mean the same at any SNR.</summary>
    private const double NatsPerStream = 10;

    private readonly Demands _demands;
    private readonly UnitChannels _channels;
    private readonly double[] _startBackOff = [0];
    private readonly OwnUnknowns? _backOff;
    private UserCosts _costs;
    private RatePrices _prices;
    private int[] _users = [];
    private double _scale;
    private double _budget;
    private double _worth;

    /// <param name="demands">The whole problem.</param>
    /// <param name="channels">One for each beam. They are read anew by <see cref="Aim"/>.</param>
    public WeightedRateLoss(Demands demands, UnitChannels channels)
        : base(channels.Users, channels.Users)
    {
        _demands = demands;
        _channels = channels;
        _costs = new UserCosts(channels, 0, 0);
        _prices = RatePrices.Equal(0);
        Groups = [.. Enumerable.Range(0, channels.Users).Select(beam => new[] { beam })];
        PowerPrice = 1;
        if (demands.Problem.Objective == Objective.EnergyEfficiency)
        {
            _backOff = new OwnUnknowns(_startBackOff, _startBackOff, held: 0);
        }
    }

    /// <summary>Under energy efficiency, the back-off of <see cref="PowerUse"/>.</summary>
    public override OwnUnknowns? Unknowns => _backOff;

    public override double UsedShare => _backOff is null ? 1 : PowerUse.Share(_backOff.Values[0]);

    protected override double FeasibleScore => _worth;

    /// <summary>Takes up a slot's users, the prices, and the share of the budget to start from.</summary>
    public void Aim(int[] users, RatePrices prices, double power)
    {
        _users = users;
        _prices = prices;
        _costs = new UserCosts(_channels, users.Length, _demands.Problem.CsiError);
        double guess = 0;
        for (int s = 0; s < users.Length; s++)
        {
            guess += prices.Weight(users[s]) * PortableMath.LogOnePlus(power / (users.Length * _channels.Noise[s]));
        }

        _scale = guess > 0 ? NatsPerStream * users.Length / guess : 0;
        _startBackOff[0] = PowerUse.BackOffFor(power);
        _backOff?.Restart();
    }

    [MethodImpl(Jit.Kernel)]
    public override void MeasureBeams(ComplexRows weights, ComplexRows weightsTimesGram)
    {
        for (int s = 0; s < _users.Length; s++)
        {
            _costs.BeamPower[s] = Math.Max(0, weights.Dot(s, weightsTimesGram, s).Real);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override double Evaluate(ComplexRows amplitudes, double beamPower)
    {
        _worth = double.NegativeInfinity;
        if (!(beamPower > 0 && double.IsFinite(beamPower)))
        {
            return double.PositiveInfinity;
        }

        double usedShare = UsedShare;
        _budget = beamPower / usedShare;
        _costs.Measure(Groups, amplitudes, _budget);
        _worth = -_prices.OfPower * usedShare;
        for (int s = 0; s < _users.Length; s++)
        {
            _worth += _prices.Worth(_users[s], _costs.Cost[s]);
        }

        return double.IsFinite(_worth) ? -_scale * _worth : double.PositiveInfinity;
    }

    public override ComplexRows TimesPowerWeights(ComplexRows rows, ComplexRows scratch) =>
        ScaleByPowerWeights(rows, scratch);

    [MethodImpl(Jit.Kernel)]
    protected override void SetPrices(ComplexRows amplitudes)
    {
        Array.Clear(PowerWeights);
        double budgetSlope = 0;
        for (int s = 0; s < _users.Length; s++)
        {
            CostDistribution slope = _prices.WorthSlopes(_users[s], _costs.Cost[s]) * -_scale;
            budgetSlope += _costs.Differentiate(s, s, slope, amplitudes, Prices, PowerWeights);
        }

        double usedShare = UsedShare;
        for (int m = 0; m < Groups.Length; m++)
        {
            PowerWeights[m] += 2 * budgetSlope / usedShare;
        }

        if (_backOff is not null)
        {
            double byWatts = _scale * _prices.OfPower * usedShare;
            double byNoise = -budgetSlope * _budget;
            (_backOff.Gradient[0], _backOff.Curvature[0]) = PowerUse.Slopes(_backOff.Values[0], byWatts, byNoise);
        }
    }
}
