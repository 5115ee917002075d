namespace Noma.Studies.ChannelFiles;

/// <summary>Signs in a file's values that it was not understood as it was meant. Each names its remedy.</summary>
internal sealed class ChannelWarnings(ChannelArray channels, AxisLayout layout, ChannelSurvey survey)
{
    // With no minimum rate everything is feasible, but below this SNR every rate is nearly zero.
    private const double NegligibleSnr = 0.01;

    private long Channels => (long)channels.Realizations * channels.Users;

    public string? RealData(bool isText)
    {
        if (!survey.IsReal)
        {
            return null;
        }

        const string Real = "The channels are purely real.";
        const string Lost = "If the imaginary parts were lost (as with save -ascii), save again as .mat or .npy.";
        if (layout.AxisOf(AxisLayout.Reim) is not null)
        {
            return $"{Real} {Lost}";
        }

        if (isText && layout.Shape[^1] % 2 == 0)
        {
            string alternating = AxisLayout.KeyOf([.. layout.Roles, AxisLayout.Reim]);
            string halves = AxisLayout.KeyOf([.. layout.Roles.SkipLast(1), AxisLayout.Reim, layout.Roles[^1]]);
            return $"{Real} If real and imaginary columns alternate, set {alternating}; if the real ones come first, "
                + $"set {halves}. {Lost}";
        }

        return !isText && AxisLayout.KeyWithReim(layout.Shape) is { } key
            ? $"{Real} If an axis holds the real and imaginary parts, name it, such as {key}."
            : $"{Real} {Lost}";
    }

    public string? LowGain(int users, double scale, double snrDb, double minRate, bool hasBudget)
    {
        // No scheme beats a matched beam without interference, so this bounds an average user's SNR.
        double servedShare = 1 - ((double)survey.ZeroChannels / Channels);
        double gainDb = (10 * Math.Log10(survey.MeanPower / servedShare)) + (20 * Math.Log10(scale));
        double bestDb = snrDb + gainDb + (10 * Math.Log10((double)channels.Antennas / users));
        double neededDb = 10 * Math.Log10(Math.Max(Math.Pow(2, minRate) - 1, NegligibleSnr));
        if (bestDb >= neededDb)
        {
            return null;
        }

        string outcome =
            minRate > 0
                ? $"; min_rate = {minRate} needs {neededDb:0.#} dB, so hardly anything will be feasible"
                : ", so every rate will be nearly zero";
        string remedy =
            gainDb < -1 && !hasBudget
                ? "Set snr_db to the transmit power over the noise power or transmit_dbm in its place, "
                    + $"add {-gainDb:0} to gain_db, or set normalize = true."
                : $"Raise {(hasBudget ? "transmit_dbm" : "snr_db")} or gain_db, or lower min_rate.";
        string power = hasBudget ? $"a link budget of {snrDb:0.#} dB" : $"snr_db = {snrDb}";
        return $"The gain is too low: at a mean of {gainDb:0.#} dB and {power}, an average user gets an SNR "
            + $"of at most {bestDb:0.#} dB{outcome}. {remedy}";
    }

    public string? ZeroChannels(double minRate)
    {
        // In HDF5 they may never have been written, which matters at any minimum rate.
        bool isHdf5 = channels.Storage is not null;
        if (survey.ZeroChannels == 0 || (minRate <= 0 && !isHdf5))
        {
            return null;
        }

        string found = $"{survey.ZeroChannels} of the {Channels} channels are zero{(isHdf5 ? " or unwritten" : "")}";
        string effect = minRate > 0 ? "a realization with such a user cannot be feasible" : "such a user gets no rate";
        string remedy =
            channels.Realizations == 1
                ? $"Set {FileKeys.SkipZeroUsers.Name} = true to leave those users out."
                : $"{FileKeys.SkipZeroUsers.Name} = true leaves out the users that are zero in every realization; "
                    + "remove other such realizations from the file.";
        return $"{found}, and {effect}. {remedy}";
    }
}
