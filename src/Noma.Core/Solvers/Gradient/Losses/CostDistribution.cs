using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>What a user receives, over the errors that the estimate may hold. As a slope, ∂L by each field.</summary>
/// <param name="Signal">The power from their own beam, had the estimate no error.</param>
/// <param name="SignalError">The variance of that beam's amplitude.</param>
/// <param name="Interference">The mean power from the other beams.</param>
/// <param name="InterferenceVariance">The variance of that power.</param>
/// <param name="Noise">The noise power.</param>
internal readonly record struct Reception(
    double Signal,
    double SignalError,
    double Interference,
    double InterferenceVariance,
    double Noise
);

/// <summary>
/// The true cost (interference + noise) / own gain, given the estimate, as c·(Y / X)². The amplitudes X of the signal
/// and Y of the rest are taken as independent and normal with mean 1. As a slope, ∂L by each field.
/// </summary>
/// <param name="Typical">c, the typical cost: about the geometric mean.</param>
/// <param name="SignalSpread">The variance of X.</param>
/// <param name="InterferenceSpread">The variance of Y.</param>
internal readonly record struct CostDistribution(double Typical, double SignalSpread, double InterferenceSpread)
{
    /// <summary>
    /// Y is fitted at its centre and at z, this many standard deviations, since outages come from the tail. That
    /// quantile is Cornish and Fisher's, mean + z·√variance + (z² − 1)·variance / (3·mean), with a gamma
    /// distribution's skew.
    /// </summary>
    private const double Tail = 3;

    /// <summary>
    /// Rates follow the geometric mean, about mean − this·variance / mean. That is exact for an exponential power.
    /// </summary>
    private const double LogMeanShift = 0.44;

    /// <summary>Keeps a margin above rounding, however small the error is.</summary>
    private const double MinSpread = 1e-16;

    public static CostDistribution operator +(CostDistribution a, CostDistribution b) =>
        new(a.Typical + b.Typical, a.SignalSpread + b.SignalSpread, a.InterferenceSpread + b.InterferenceSpread);

    public static CostDistribution operator *(CostDistribution a, double factor) =>
        new(a.Typical * factor, a.SignalSpread * factor, a.InterferenceSpread * factor);

    /// <summary>For a reception whose fields are all above 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static CostDistribution Of(in Reception reception)
    {
        double signal = TypicalSignal(reception);
        double mean = reception.Noise + reception.Interference;
        double rest = mean - LogMeanShift * reception.InterferenceVariance / mean;
        double tailRest = mean + Tail * Math.Sqrt(reception.InterferenceVariance) + (Tail * Tail - 1) * Skew(reception);
        double deviation = (Math.Sqrt(tailRest / rest) - 1) / Tail;
        return new CostDistribution(
            rest / signal,
            reception.SignalError / (2 * signal) + MinSpread,
            deviation * deviation
        );
    }

    /// <summary>The chain rule through <see cref="Of"/>: the slopes by the reception, from those by this.</summary>
    [MethodImpl(Jit.Inline)]
    public Reception SlopesOf(in Reception reception, in CostDistribution slope)
    {
        double signal = TypicalSignal(reception);
        double rest = Typical * signal;
        double deviation = Math.Sqrt(InterferenceSpread);
        double tailAmplitude = 1 + Tail * deviation;

        double byTailRest = slope.InterferenceSpread * deviation / (Tail * tailAmplitude * rest);
        double byRest = slope.Typical / signal - byTailRest * tailAmplitude * tailAmplitude;
        double bySignal = -(slope.Typical * Typical + slope.SignalSpread * (SignalSpread - MinSpread)) / signal;

        double variance = reception.InterferenceVariance;
        double perMean = 1 / (reception.Noise + reception.Interference);
        double byMean = byTailRest + byRest * (1 + LogMeanShift * variance * perMean * perMean);
        double byLogSkew = byTailRest * (Tail * Tail - 1) * Skew(reception);
        double byLogVariance = byTailRest * Tail * Math.Sqrt(variance) / 2 + byLogSkew;
        return new Reception(
            Signal: bySignal,
            SignalError: (bySignal + slope.SignalSpread / signal) / 2,
            Interference: byMean - byLogSkew / reception.Interference,
            InterferenceVariance: byLogVariance / variance - byRest * LogMeanShift * perMean,
            Noise: byMean
        );
    }

    /// <summary>The median of a Rician power, nearly.</summary>
    [MethodImpl(Jit.Inline)]
    private static double TypicalSignal(in Reception reception) => reception.Signal + reception.SignalError / 2;

    [MethodImpl(Jit.Inline)]
    private static double Skew(in Reception reception) => reception.InterferenceVariance / (3 * reception.Interference);
}
