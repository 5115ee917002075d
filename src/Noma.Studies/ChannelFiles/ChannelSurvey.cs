using System.Numerics;

namespace Noma.Studies.ChannelFiles;

/// <summary>What one pass over the selected values shows.</summary>
/// <param name="MeanPower">The mean of |entry|², zero channels included.</param>
/// <param name="IsReal">True where no entry has an imaginary part.</param>
/// <param name="ZeroChannels">How many pairs of realization and user have a channel of all zeros.</param>
/// <param name="FirstZeroChannels">The first few of those.</param>
internal sealed record ChannelSurvey(
    double MeanPower,
    bool IsReal,
    long ZeroChannels,
    IReadOnlyList<(int Realization, int User)> FirstZeroChannels
)
{
    private const int MaxListedZeros = 5;

    // The antenna limit is checked later, so a row may be of any length here.
    private const int BlockLength = 4096;

    /// <summary>Sums in one fixed order, so that the same channels give the same bits from every file format.</summary>
    public static ChannelSurvey Take(ChannelArray channels, bool fromMatlab)
    {
        Complex[] block = new Complex[Math.Min(channels.Antennas, BlockLength)];
        List<(int, int)> firstZeros = new();
        (double total, bool isReal, long zeros) = (0.0, true, 0L);
        for (int realization = 0; realization < channels.Realizations; realization++)
        {
            for (int user = 0; user < channels.Users; user++)
            {
                double power = 0.0;
                for (long first = 0; first < channels.Antennas; first += BlockLength)
                {
                    Span<Complex> values = block.AsSpan(0, (int)Math.Min(BlockLength, channels.Antennas - first));
                    channels.Read(realization, user, (int)first, values);
                    power += Power(values, ref isReal);
                    if (
                        !double.IsFinite(power)
                        && Array.FindIndex(block, 0, values.Length, value => !Complex.IsFinite(value))
                            is >= 0
                                and var bad
                    )
                    {
                        throw NotFinite(values[bad], channels.Place(realization, user, (int)first + bad, fromMatlab));
                    }
                }

                total += power;
                if (power == 0 && zeros++ < MaxListedZeros)
                {
                    firstZeros.Add((realization, user));
                }
            }
        }

        double mean = total / ((double)channels.Realizations * channels.Users * channels.Antennas);
        return mean switch
        {
            0 => throw new InputException(
                "Every selected channel is zero. Check `variable` and the indices in `axes`."
            ),
            _ when !double.IsNormal(mean) => throw new InputException(
                "The values are too large or too small to square in double precision. Scale them before saving."
            ),
            _ => new(mean, isReal, zeros, firstZeros),
        };
    }

    private static double Power(ReadOnlySpan<Complex> values, ref bool isReal)
    {
        (double sum, bool real) = (0.0, true);
        foreach (Complex value in values)
        {
            sum += (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
            real &= value.Imaginary == 0;
        }

        isReal &= real;
        return sum;
    }

    private static InputException NotFinite(Complex value, string place) =>
        new(
            $"The value at {place} is {(double.IsNaN(value.Real) || double.IsNaN(value.Imaginary) ? "NaN" : "Inf")}. Channels must be finite: correct it, or remove that user."
        );
}
