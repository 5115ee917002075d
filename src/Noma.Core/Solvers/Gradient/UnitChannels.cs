using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>The problem free of physical scale: every channel has norm 1 or 0, and its strength has moved into that user's noise.</summary>
/// <param name="Directions">K × N; row k is h_k / ‖h_k‖.</param>
/// <param name="Noise">1 / (P‖h_k‖²).</param>
/// <param name="MinSinr">η_k.</param>
internal sealed record UnitChannels(ComplexRows Directions, double[] Noise, double[] MinSinr)
{
    /// <summary>Keeps a zero channel's noise, and any other, far from overflow.</summary>
    private const double NoiseRange = 1e60;

    /// <summary>An SNR at which a user's minimum rate is cheap.</summary>
    private const double AmpleSnr = 1e6;

    public int Users => Directions.Rows;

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

            noise[k] = Math.Clamp(1 / (problem.TotalPower * directions.Normalise(k)), 1 / NoiseRange, NoiseRange);

            // A minimum rate within the tolerance is met by no signal at all.
            minSinr[k] = problem.MinRate[k] > Rates.Tolerance ? problem.MinSinr[k] : 0;
        }

        return new UnitChannels(directions, noise, minSinr);
    }

    /// <summary>
    /// The same channels with more noise, where the true SNR is beyond what a search can resolve. Beams that are feasible there
    /// stay so. All users' noise rises alike, which keeps their ranking, for as long as the weakest who matters can afford it.
    /// </summary>
    public UnitChannels WithSnrAtMost(double limit)
    {
        double affordable = Noise
            .Zip(MinSinr, (noise, sinr) =>
                sinr > 0 || noise < 1 ? 1 / (AmpleSnr * noise * Math.Max(1, sinr)) : double.MaxValue
            )
            .Min();
        double rise = Math.Max(1, Math.Min(1 / (limit * Noise.Min()), affordable));
        return this with { Noise = [.. Noise.Select(noise => Math.Max(noise * rise, 1 / limit))] };
    }
}
