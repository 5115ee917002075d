using System.Numerics;

namespace Noma.Studies.ChannelFiles;

/// <summary>What one pass over the selected values shows.</summary>
internal sealed class ChannelSurvey
{
    private const int MaxListedZeros = 5;

    // The antenna limit is checked later, so a row may be of any length here.
    private const int BlockLength = 4096;

    private readonly ChannelArray _channels;
    private readonly bool _fromMatlab;

    /// <summary>Sums in one fixed order, so that the same channels give the same bits from every format.</summary>
    public ChannelSurvey(ChannelArray channels, bool fromMatlab)
    {
        _channels = channels;
        _fromMatlab = fromMatlab;
        Complex[] block = new Complex[Math.Min(channels.Antennas, BlockLength)];
        double total = 0;
        for (int realization = 0; realization < channels.Realizations; realization++)
        {
            for (int user = 0; user < channels.Users; user++)
            {
                double power = Power(realization, user, block);
                total += power;
                if (power == 0)
                {
                    CountZero(realization, user);
                }
            }
        }

        MeanPower = total / ((double)channels.Realizations * channels.Users * channels.Antennas);
        if (MeanPower == 0)
        {
            throw new InputException("Every selected channel is zero. Check `variable` and the indices in `axes`.");
        }

        if (!double.IsNormal(MeanPower))
        {
            throw new InputException(
                "The values are too large or too small to square in double precision. Scale them before saving."
            );
        }
    }

    /// <summary>The mean of |entry|², zero channels included.</summary>
    public double MeanPower { get; }

    /// <summary>True where no entry has an imaginary part.</summary>
    public bool IsReal { get; private set; } = true;

    /// <summary>How many pairs of realization and user have a channel of all zeros.</summary>
    public long ZeroChannels { get; private set; }

    /// <summary>The first few of those, in the file's numbering.</summary>
    public List<(int Realization, int User)> FirstZeroChannels { get; } = [];

    private void CountZero(int realization, int user)
    {
        ZeroChannels++;
        if (FirstZeroChannels.Count < MaxListedZeros)
        {
            FirstZeroChannels.Add((_channels.RealizationInFile(realization), _channels.UserInFile(user)));
        }
    }

    /// <summary>‖h‖² of one user.</summary>
    private double Power(int realization, int user, Complex[] block)
    {
        double power = 0;
        for (long first = 0; first < _channels.Antennas; first += BlockLength)
        {
            Span<Complex> values = block.AsSpan(0, (int)Math.Min(BlockLength, _channels.Antennas - first));
            _channels.Read(realization, user, (int)first, values);
            double sum = 0;
            bool isReal = true;
            foreach (Complex value in values)
            {
                sum += (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
                isReal &= value.Imaginary == 0;
            }

            IsReal &= isReal;
            power += sum;
            if (!double.IsFinite(power))
            {
                RequireFinite(values, realization, user, (int)first);
            }
        }

        return power;
    }

    private void RequireFinite(ReadOnlySpan<Complex> values, int realization, int user, int firstAntenna)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!Complex.IsFinite(values[i]))
            {
                string place = _channels.Place(realization, user, firstAntenna + i, _fromMatlab);
                string kind = double.IsNaN(values[i].Real) || double.IsNaN(values[i].Imaginary) ? "NaN" : "Inf";
                throw new InputException(
                    $"The value at {place} is {kind}. Channels must be finite: correct it, or remove that user."
                );
            }
        }
    }
}
