using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The problem free of physical scale: every channel has norm 1 or 0, and its strength has moved into that user's
/// noise.
/// </summary>
/// <remarks>
/// <see cref="Swarm.SwarmProblem"/> does the same for single precision, and says why it does so itself.
/// </remarks>
/// <param name="Directions">K × N; row k is h_k / ‖h_k‖.</param>
/// <param name="Noise">1 / (P‖h_k‖²).</param>
/// <param name="MinSinr">η_k.</param>
internal sealed record UnitChannels(ComplexRows Directions, double[] Noise, double[] MinSinr)
{
    /// <summary>Keeps a zero channel's noise, and any other, far from overflow.</summary>
    private const double MaxNoise = 1e60;

    /// <summary>An SNR, as a multiple of max(1, η), at which a user's minimum rate is cheap.</summary>
    private const double AmpleSnr = 1e6;

    public int Users => Directions.Rows;

    /// <summary>False for a zero channel.</summary>
    public bool HasChannel(int user) => Noise[user] < MaxNoise;

    /// <summary>The users whose channel is not zero.</summary>
    public int[] Reachable() => [.. Enumerable.Range(0, Users).Where(HasChannel)];

    [MethodImpl(Jit.Kernel)]
    public static UnitChannels Of(Problem problem)
    {
        ComplexRows directions = new(problem.Users, problem.Antennas);
        double[] noise = new double[problem.Users];
        double[] minSinr = new double[problem.Users];
        for (int k = 0; k < problem.Users; k++)
        {
            for (int n = 0; n < problem.Antennas; n++)
            {
                directions[k, n] = problem.Channels.At(k, n);
            }

            double channelGain = directions.Normalise(k);
            double snr = problem.TotalPower * channelGain;
            noise[k] = Math.Clamp(1 / snr, 1 / MaxNoise, MaxNoise);

            // A minimum rate within the tolerance is met by no signal at all.
            minSinr[k] = problem.MinRate[k] > Rates.Tolerance ? problem.MinSinr[k] : 0;
        }

        return new UnitChannels(directions, noise, minSinr);
    }

    /// <summary>
    /// The same channels with more noise, where the true SNR is beyond what a search can resolve. Beams that are
    /// feasible there stay so. All users' noise rises by one factor, which keeps their ranking, as long as that leaves
    /// them an ample SNR. Users who are then still above the limit are cut to it.
    /// </summary>
    public UnitChannels WithMaxSnr(double maxSnr)
    {
        double factor = 1 / (maxSnr * Noise.Min());
        for (int k = 0; k < Users; k++)
        {
            // A user below 0 dB and without a minimum rate gets next to nothing anyway.
            if (MinSinr[k] > 0 || Noise[k] < 1)
            {
                double affordable = 1 / (AmpleSnr * Noise[k] * Math.Max(1, MinSinr[k]));
                factor = Math.Min(factor, affordable);
            }
        }

        factor = Math.Max(1, factor);
        return this with { Noise = [.. Noise.Select(noise => Math.Max(noise * factor, 1 / maxSnr))] };
    }
}
