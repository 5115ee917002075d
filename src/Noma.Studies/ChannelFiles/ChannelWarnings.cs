using System.Numerics;

namespace Noma.Studies.ChannelFiles;

/// <summary>Signs that a readable file was not understood as it was meant. Each names its remedy.</summary>
internal sealed class ChannelWarnings(ChannelArray channels, AxisLayout layout, ChannelSurvey survey)
{
    // With no minimum rate everything is feasible, but below this SNR every rate is nearly zero.
    private const double NegligibleSnr = 0.01;

    private const int SmallestUsualArray = 8;

    public IReadOnlyList<string> For(int users, double scale, double snrDb, double minRate) =>
        [
            .. new[]
            {
                Order(users),
                RealData(),
                LowGain(users, scale, snrDb, minRate),
                ZeroChannels(minRate),
            }.OfType<string>(),
        ];

    private string? Order(int users)
    {
        (int realizations, int inFile, int antennas) = (channels.Realizations, channels.Users, channels.Antennas);
        string swapped = Renamed((AxisLayout.User, AxisLayout.Antenna), (AxisLayout.Antenna, AxisLayout.User));
        bool unlikelyPool =
            layout.IsDefault
            && inFile > antennas
            && (antennas < SmallestUsualArray || (IsUsualArray(inFile) && !IsUsualArray(antennas)));
        if (users > antennas || unlikelyPool)
        {
            string alternative =
                layout.IsDefault && layout.AxisOf(AxisLayout.Realization) is not null
                    ? $", or {RealizationLast()} if the realizations come last"
                    : "";
            return $"The sizes look swapped: {inFile} users but only {antennas} antennas. If they are, set {swapped}{alternative}.";
        }

        if (!layout.IsDefault)
        {
            return null;
        }

        if (inFile == antennas)
        {
            return $"With {inFile} users and {antennas} antennas the shape cannot tell their order. Set {AxisLayout.Key(layout.Roles)} to confirm it, or {swapped}.";
        }

        if (layout.AxisOf(AxisLayout.Realization) is null)
        {
            return null;
        }

        string reading = $"{realizations} realizations of {inFile} users and {antennas} antennas";
        bool manyUsers = inFile > realizations && inFile >= 4 * SmallestUsualArray;
        bool arrayElsewhere =
            !IsUsualArray(antennas) && antennas > realizations && IsUsualArray(Math.Max(realizations, inFile));
        if (manyUsers || arrayElsewhere)
        {
            return $"The sizes look swapped: {reading}. If the realizations come last, set {RealizationLast()}; otherwise set {AxisLayout.Key(layout.Roles)}.";
        }

        // DeepMIMO's user × 1 × antenna × subcarrier and its like fit the default, but do not mean it.
        return layout.Shape.Count > 3
            ? $"Without its axes of length 1 the array was read as {reading}. Set {AxisLayout.Key(layout.Roles)} to confirm that, or name the axes otherwise."
            : null;
    }

    private string? RealData()
    {
        if (!survey.IsReal)
        {
            return null;
        }

        string? key = layout.AxisOf(AxisLayout.Reim) is null ? AxisLayout.KeyWithReim(layout.Shape) : null;
        return "The channels are purely real. "
            + (
                key is not null
                    ? $"If an axis holds the real and imaginary parts, name it, such as {key}."
                    : "If the imaginary parts were lost (as with save -ascii) or stand apart, save one complex array as .mat or .npy."
            );
    }

    private string? LowGain(int users, double scale, double snrDb, double minRate)
    {
        // No scheme beats a matched beam without interference, so this bounds an average user's SNR.
        double servedShare = 1 - (survey.ZeroChannels / ((double)channels.Realizations * channels.Users));
        double gainDb = (10 * Math.Log10(survey.MeanPower / servedShare)) + (20 * Math.Log10(scale));
        double bestDb = snrDb + gainDb + (10 * Math.Log10((double)channels.Antennas / users));
        double neededDb = 10 * Math.Log10(Math.Max(Math.Pow(2, minRate) - 1, NegligibleSnr));
        if (bestDb >= neededDb)
        {
            return null;
        }

        string outcome =
            minRate > 0
                ? $"min_rate = {minRate} needs {neededDb:0.#} dB, so hardly anything will be feasible"
                : "so every rate will be nearly zero";
        string remedy =
            gainDb < -1
                ? $"Set snr_db to the transmit power over the noise power, add {-gainDb:0} to gain_db, or set normalize = true."
                : "Raise snr_db or gain_db, or lower min_rate.";
        return $"The gain is too low: at a mean of {gainDb:0.#} dB and snr_db = {snrDb}, an average user gets an SNR of at most {bestDb:0.#} dB{(minRate > 0 ? ";" : ",")} {outcome}. {remedy}";
    }

    private string? ZeroChannels(double minRate) =>
        survey.ZeroChannels > 0 && minRate > 0
            ? $"{survey.ZeroChannels} of the {(long)channels.Realizations * channels.Users} channels are zero, and a realization with such a user cannot be feasible. Remove those users from the file."
            : null;

    /// <summary>The order that MATLAB users favour, with the longer of the first two axes as the antennas.</summary>
    private string RealizationLast()
    {
        (string? first, string? second) =
            channels.Realizations > channels.Users
                ? (AxisLayout.Antenna, AxisLayout.User)
                : (AxisLayout.User, AxisLayout.Antenna);
        return Renamed(
            (AxisLayout.Realization, first),
            (AxisLayout.User, second),
            (AxisLayout.Antenna, AxisLayout.Realization)
        );
    }

    private string Renamed(params (string From, string To)[] changes) =>
        AxisLayout.Key(layout.Roles.Select(role => Array.Find(changes, change => change.From == role).To ?? role));

    private static bool IsUsualArray(int antennas) => antennas >= SmallestUsualArray && BitOperations.IsPow2(antennas);
}
