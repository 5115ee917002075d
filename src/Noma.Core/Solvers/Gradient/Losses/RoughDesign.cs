namespace Noma.Core.Solvers.Gradient;

/// <summary>A guess at the solution from the channels' norms alone. It sets the search's start and its scale.</summary>
internal sealed class RoughDesign
{
    private readonly Problem _problem;
    private readonly UnitChannels _channels;
    private readonly int _beams;

    public RoughDesign(Problem problem, UnitChannels channels)
        : this(problem, channels, problem.RfChains) { }

    public RoughDesign(Problem problem, UnitChannels channels, int beams)
    {
        _beams = Math.Min(beams, problem.Antennas);
        _problem = problem;
        _channels = channels;
        if (problem.Objective == Objective.EnergyEfficiency)
        {
            BackOff = new PowerUse(problem.TransmitWatts, problem.CircuitWatts).Guess(SumRateAt);
        }
    }

    /// <summary>See <see cref="PowerUse"/>.</summary>
    public double BackOff { get; }

    /// <summary>In nats.</summary>
    public double SumRate => SumRateAt(PowerUse.Share(BackOff));

    /// <summary>
    /// The problem as if it were the paper's: the estimate's error and the back-off are noise, and under max-min every
    /// user asks for an equal part of the sum rate.
    /// </summary>
    public UnitChannels Channels()
    {
        double[] minSinr = [.. _channels.MinSinr];
        if (_problem.Objective == Objective.MaxMin)
        {
            double rate = SumRate / _channels.Users;
            double commonSinr = Math.Max(rate, PortableMath.Exp(rate) - 1);
            foreach (int k in _channels.Reachable())
            {
                minSinr[k] = Math.Max(minSinr[k], commonSinr);
            }
        }

        return _channels with
        {
            Noise = NoiseAt(PowerUse.Share(BackOff)),
            MinSinr = minSinr,
        };
    }

    /// <summary>The M strongest users, on orthogonal beams of equal power.</summary>
    private double SumRateAt(double share) =>
        NoiseAt(share).Order().Take(_beams).Sum(noise => PortableMath.LogOnePlus(1 / (_beams * noise)));

    /// <summary>Only the other beams' errors interfere.</summary>
    public double[] NoiseAt(double share)
    {
        double otherBeams = 1 - 1.0 / _beams;
        double error = otherBeams * UserCosts.ErrorVariance(_problem.CsiError, _problem.Antennas);
        return [.. _channels.Noise.Select(noise => noise / (share * (1 - _problem.CsiError)) + error)];
    }
}
