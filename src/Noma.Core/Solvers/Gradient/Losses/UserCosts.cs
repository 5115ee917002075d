using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Each user's cost on their own beam, given the estimate. The true channel is √(1−ε)·ĥ plus white noise of variance
/// ε‖ĥ‖²/N. So beam v's amplitude, over √(1−ε), is ĥᴴv plus an error of variance σ²‖v‖², with σ² = ε / (N·(1−ε)) for a
/// channel of norm 1. The errors of different beams are taken as independent.
/// </summary>
internal sealed class UserCosts(UnitChannels channels, int beams, double csiError)
{
    // These keep the distribution finite for a user who receives nothing, even where all beams are zero.
    private const double MinGain = 1e-100;
    private const double MinNoise = 1e-50;
    private const double MinVariance = 1e-200;

    private readonly double _errorVariance = ErrorVariance(csiError, channels.Directions.Columns);
    private readonly double[] _noise = [.. channels.Noise.Select(noise => noise / (1 - csiError))];
    private readonly Reception[] _receptions = new Reception[channels.Users];

    /// <summary>‖v_m‖².</summary>
    public double[] BeamPower { get; } = new double[beams];

    public CostDistribution[] Cost { get; } = new CostDistribution[channels.Users];

    /// <summary>σ².</summary>
    public static double ErrorVariance(double csiError, int antennas) => csiError / (antennas * (1 - csiError));

    /// <param name="groups">Each beam's users.</param>
    /// <param name="amplitudes">M × K: ĥ_kᴴv_m.</param>
    /// <param name="budget">P in the beams' units, by which the noise is scaled.</param>
    [MethodImpl(Jit.Kernel)]
    public void Measure(int[][] groups, ComplexRows amplitudes, double budget)
    {
        for (int m = 0; m < beams; m++)
        {
            foreach (int k in groups[m])
            {
                Measure(k, m, amplitudes, budget);
            }
        }
    }

    /// <summary>The same for user k on beam m alone. They may have cancelled the last beam, all but a share.</summary>
    [MethodImpl(Jit.Inline)]
    public void Measure(int k, int m, ComplexRows amplitudes, double budget, double leftOfLast = 1)
    {
        double interference = MinGain;
        double variance = MinVariance;
        for (int other = 0; other < beams; other++)
        {
            if (other != m)
            {
                double left = other == beams - 1 ? leftOfLast : 1;
                double known = left * amplitudes.Power(other, k);
                double error = left * _errorVariance * BeamPower[other];
                interference += known + error;
                variance += error * (error + 2 * known);
            }
        }

        double signal = amplitudes.Power(m, k) + MinGain;
        double noise = _noise[k] * budget + MinNoise;
        _receptions[k] = new Reception(signal, _errorVariance * BeamPower[m], interference, variance, noise);
        Cost[k] = CostDistribution.Of(_receptions[k]);
    }

    /// <summary>The chain rule through the cost of user k of beam m. Returns ∂L/∂budget.</summary>
    /// <param name="k">The user.</param>
    /// <param name="m">Their beam.</param>
    /// <param name="slope">∂L by the user's cost.</param>
    /// <param name="amplitudes">As last measured.</param>
    /// <param name="prices">M × K; 2 ∂L/∂|ĥ_kᴴv|² is added to column k.</param>
    /// <param name="powerPrices">This user's part of 2 ∂L/∂‖v‖² is added for each beam.</param>
    /// <param name="leftOfLast">As last measured.</param>
    [MethodImpl(Jit.Inline)]
    public double Differentiate(
        int k,
        int m,
        in CostDistribution slope,
        ComplexRows amplitudes,
        double[][] prices,
        double[] powerPrices,
        double leftOfLast = 1
    )
    {
        Reception by = Cost[k].SlopesOf(_receptions[k], slope);
        prices[m][k] += 2 * by.Signal;
        powerPrices[m] += 2 * _errorVariance * by.SignalError;
        for (int other = 0; other < beams; other++)
        {
            if (other != m)
            {
                double left = other == beams - 1 ? leftOfLast : 1;
                double byVariance = left * by.InterferenceVariance;
                double byKnown = by.Interference + 2 * _errorVariance * BeamPower[other] * byVariance;
                double byError = byKnown + 2 * amplitudes.Power(other, k) * byVariance;
                prices[other][k] += 2 * left * byKnown;
                powerPrices[other] += 2 * left * _errorVariance * byError;
            }
        }

        return by.Noise * _noise[k];
    }
}
