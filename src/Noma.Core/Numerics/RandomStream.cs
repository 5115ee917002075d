using System.Runtime.CompilerServices;

namespace Noma.Core.Numerics;

/// <summary>
/// SplitMix64. A stream is named by a path of numbers (seed, realization, purpose), so what it gives
/// never depends on which worker asks, or when.
/// </summary>
internal sealed class RandomStream(ulong state) : Random
{
    /// <summary>2^64 over the golden ratio.</summary>
    public const ulong Increment = 0x9e3779b97f4a7c15;

    private enum Purpose
    {
        Channel = 1,
        Scheme = 2,
        Estimate = 3,
    }

    public static RandomStream ForChannel(long seed, long realization) => For(seed, realization, Purpose.Channel);

    public static RandomStream ForScheme(long seed, long realization) => For(seed, realization, Purpose.Scheme);

    public static RandomStream ForEstimate(long seed, long realization) => For(seed, realization, Purpose.Estimate);

    /// <summary>SplitMix64's output function, a bijection that scrambles all bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    public ulong NextBits()
    {
        state += Increment;
        return Mix(state);
    }

    /// <summary>A stream of its own, so that how much is drawn from it leaves this one unchanged.</summary>
    public RandomStream Fork() => new(NextBits());

    public override double NextDouble() => Sample();

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return (int)(minValue + (long)(Sample() * ((long)maxValue - minValue)));
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
        {
            value = (byte)NextBits();
        }
    }

    /// <summary>Circularly symmetric, with mean power 1.</summary>
    public Complex NextComplexGaussian()
    {
        // Box-Muller: a Rayleigh modulus and a uniform phase.
        double modulus = Math.Sqrt(NextExponential());
        return modulus * Phasor.OfHalfTurns(2 * Sample());
    }

    /// <summary>With mean 0 and variance 1.</summary>
    public double NextGaussian() => Math.Sqrt(2 * NextExponential()) * double.CosPi(2 * Sample());

    /// <summary>With mean 0 and variance 1.</summary>
    public double NextLaplacian() => NextSign() * NextExponential() / Math.Sqrt(2);

    /// <summary>With mean 1.</summary>
    public double NextExponential() => -Math.Log(1 - Sample());

    /// <summary>1 or −1.</summary>
    public int NextSign() => Sample() < 0.5 ? 1 : -1;

    /// <summary>Uniform in [0, 1), from the top 53 bits.</summary>
    protected override double Sample() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    private static RandomStream For(long seed, long realization, Purpose purpose)
    {
        ulong key = Mix((ulong)seed + Increment);
        key = Mix(key + (ulong)realization);
        key = Mix(key + (ulong)purpose);
        return new RandomStream(key);
    }
}
