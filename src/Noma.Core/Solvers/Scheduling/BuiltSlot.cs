using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>Beams that the hardware can form for a set of users. Their powers can still change, cheaply.</summary>
internal sealed class BuiltSlot
{
    private readonly int[][] _groups;
    private readonly UserCosts _costs;

    /// <summary>What each user receives from each beam of norm 1, and from each at its power.</summary>
    private readonly ComplexRows _unitAmplitudes;
    private readonly ComplexRows _amplitudes;
    private readonly WeightedWaterFilling _filling;

    /// <summary>For each stream, what turns a user's weight into that of the water-filling.</summary>
    private readonly double[] _weightFactor;

    /// <param name="demands">The whole problem.</param>
    /// <param name="users">The owner of each stream.</param>
    /// <param name="channels">Theirs, and then a zero one for each spare chain.</param>
    /// <param name="hybrid">Holds the beams, as last evaluated.</param>
    /// <param name="prices">What they were optimised for.</param>
    [MethodImpl(Jit.Kernel)]
    public BuiltSlot(Demands demands, int[] users, UnitChannels channels, HybridBeams hybrid, RatePrices prices)
    {
        int streams = users.Length;
        State = hybrid.Save();
        _groups = State.Groups;
        _costs = new UserCosts(channels, streams, demands.Problem.CsiError);
        _unitAmplitudes = new ComplexRows(streams, channels.Users);
        _amplitudes = new ComplexRows(streams, channels.Users);
        _filling = new WeightedWaterFilling(streams);
        _weightFactor = new double[streams];

        // The rates come from the beams at the antennas, as the evaluator's will.
        ComplexRows beams = new(streams, hybrid.Analog.Columns);
        Products.Multiply(State.Weights, hybrid.Analog, beams);
        BeamPower = new double[streams];
        for (int s = 0; s < streams; s++)
        {
            BeamPower[s] = beams.Normalise(s);
        }

        Products.TimesAdjoint(beams, channels.Directions, _unitAmplitudes);
        double[] power = BeamPowers.Scaled(BeamPower, hybrid.Loss.UsedShare);
        AsBuilt = WithPowers(users, power, prices);
        for (int s = 0; s < streams; s++)
        {
            // Water-filling does not know whom a stream harms. These factors make it return the optimised powers at
            // the prices that those were optimised for.
            double weight = prices.Weight(users[s]);
            double sinr = Quantile.Sinr(AsBuilt.Cost[s], prices.MeanMargin(users[s]));
            bool isOn = power[s] > 0 && sinr > 0 && weight > 0;
            _filling.Noise[s] = isOn ? power[s] / sinr : double.PositiveInfinity;
            _weightFactor[s] = isOn ? (power[s] + _filling.Noise[s]) / weight : 0;
        }
    }

    public HybridBeams.Snapshot State { get; }

    /// <summary>‖v_s‖² for the snapshot's D.</summary>
    public double[] BeamPower { get; }

    /// <summary>With the powers that were optimised together with the beams.</summary>
    public SlotOption AsBuilt { get; }

    /// <summary>The same beams, with powers for other prices.</summary>
    [MethodImpl(Jit.Kernel)]
    public SlotOption For(RatePrices prices)
    {
        int[] users = AsBuilt.Users;
        double trueSum = 0;
        double sum = 0;
        for (int s = 0; s < users.Length; s++)
        {
            _filling.Weight[s] = prices.Weight(users[s]) * _weightFactor[s];
            trueSum += _weightFactor[s] > 0 ? prices.Weight(users[s]) : 0;
            sum += _filling.Weight[s];
        }

        _filling.Fill(users.Length, sum > 0 ? prices.OfPower * sum / trueSum : 0);
        return WithPowers(users, [.. _filling.Power], prices);
    }

    /// <summary>The same beams, with given powers for those that are not switched off.</summary>
    public SlotOption With(double[] power) =>
        WithPowers(AsBuilt.Users, [.. power.Select((p, s) => AsBuilt.Power[s] > 0 ? p : 0)], AsBuilt.Prices);

    [MethodImpl(Jit.Kernel)]
    private SlotOption WithPowers(int[] users, double[] power, RatePrices prices)
    {
        _unitAmplitudes.CopyTo(_amplitudes);
        for (int s = 0; s < users.Length; s++)
        {
            _amplitudes.Scale(s, Math.Sqrt(power[s]));
            _costs.BeamPower[s] = power[s];
        }

        _costs.Measure(_groups, _amplitudes, budget: 1);
        return new SlotOption(users, power, _costs.Cost[..users.Length], prices, this);
    }
}
