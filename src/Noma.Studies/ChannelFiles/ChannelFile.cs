using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>
/// The channels in a user's file, checked and held in memory. Once open, it no longer needs the file.
/// </summary>
internal sealed class ChannelFile
{
    private readonly AxisLayout _layout;
    private readonly AxisOrders _orders;
    private readonly ChannelArray _channels;
    private readonly ChannelSurvey _survey;
    private readonly bool _isText;
    private readonly string _subject;
    private readonly List<string> _notes;
    private readonly List<string> _warnings;

    private ChannelFile(string path, ArrayFile file, string? variableKey, string? axesKey, bool skipZeroUsers)
    {
        VariableChooser chooser = new(file.Variables);
        Candidate chosen = chooser.Choose(variableKey);
        (NumericArray array, string[]? roles) = TableAxes.Unfold(Load(file, chosen), AxisLayout.Parse(axesKey));
        AxisHint? hint = chosen.Hint ?? TableAxes.Hint(array);
        _layout = AxisLayout.Resolve(roles, array, hint, file.FromMatlab);
        _orders = new(_layout, isGuess: roles is null, hint, file.FromMatlab);
        _isText = array.Table is not null;

        string shape = $"{ArraySize.Format(array.Shape)}, {(array.IsComplex ? "complex" : "real")}";
        _subject = $"{Path.GetFileName(path)} ({(chosen.Name.Length > 0 ? $"{chosen.Name}: " : "")}{shape})";
        _notes =
        [
            $"Channel file: {path} ({file.Format})",
            .. file.Notes,
            chosen.Name.Length > 0 ? $"Variable: {chosen}" : $"Array: {shape}",
            $"Axes: {_layout}{(roles is null ? " (the default)" : "")}",
        ];
        _warnings = [.. chooser.Warnings, .. array.Table?.Warnings ?? []];
        if (TableAxes.BlocksWarning(array, _layout) is { } blocks)
        {
            _warnings.Add(blocks);
        }

        ChannelArray whole = new(array, _layout);
        ChannelArray written = whole.Storage is null ? whole : WithoutUnwritten(whole, file.FromMatlab);
        _channels = skipZeroUsers ? WithoutZeroUsers(written) : written;
        _survey = new(_channels, file.FromMatlab);

        // The first release hashed just the name and the axes; a mark follows only where it read other channels.
        bool isCorrected = array.Table is { IsCorrected: true } || !ReferenceEquals(written, whole);
        string reading = $"{chosen.FullName}\0{_layout}{(isCorrected ? "\0reading 2" : "")}";
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData([.. file.Hash(), .. Encoding.UTF8.GetBytes(reading)]));
    }

    /// <summary>Null where the file has no realization axis.</summary>
    public int? Realizations => _channels.HasRealizationAxis ? _channels.Realizations : null;

    public int Users => _channels.Users;

    public int Antennas => _channels.Antennas;

    /// <summary>A SHA-256 of the file's bytes and the resolved variable and axes; the path plays no part.</summary>
    public string Fingerprint { get; }

    /// <summary>The mean of |entry|² over the selected data; always positive and finite.</summary>
    public double MeanPower => _survey.MeanPower;

    /// <summary>For an error that follows from the sizes: how the file was read, and what to set otherwise.</summary>
    public string Reading
    {
        get
        {
            string sizes = AxisLayout.Describe(Realizations, Users, Antennas);
            string leftOut = sizes == _layout.Sizes ? "" : ", without what is unwritten or skipped";
            return $"{_subject} was read as {sizes}{leftOut}, in the order {_layout}. {_orders.Advice()}";
        }
    }

    /// <exception cref="InputException">The file is unreadable or ambiguous, or the keys do not fit it.</exception>
    public static ChannelFile Open(string path, string? variable, string? axes, bool skipZeroUsers = false)
    {
        try
        {
            using ArrayFile file = ArrayFile.Open(path);
            return new ChannelFile(path, file, variable, axes, skipZeroUsers);
        }
        catch (Exception error) when (error is ArrayFileException or InputException)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>Writes one user's <see cref="Antennas"/> values as the file has them. Thread-safe.</summary>
    public void ReadUser(int realization, int user, Span<Complex> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(realization);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(realization, Realizations ?? int.MaxValue);
        ArgumentOutOfRangeException.ThrowIfNegative(user);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(user, Users);
        _channels.Read(realization, user, 0, destination[..Antennas]);
    }

    /// <summary>How the file was understood, one fact a line.</summary>
    public IReadOnlyList<string> Describe()
    {
        string realizations = Realizations is { } count ? Plural.Of(count, "realization") : "no realization axis";

        // Adding zero turns -0.0 into 0.0.
        double gainDb = Math.Round(10 * Math.Log10(MeanPower), 1) + 0.0;
        return
        [
            .. _notes,
            $"Sizes: {realizations}, {Plural.Of(Users, "user")}, {Plural.Of(Antennas, "antenna")}",
            $"Mean gain: {gainDb:0.0} dB (mean |entry|^2 = {MeanPower:G4})",
            $"Users with a zero channel: {ZeroChannels()}",
        ];
    }

    /// <summary>What was passed over or left out in reading, each with its remedy.</summary>
    public IReadOnlyList<string> ReadingWarnings => _warnings;

    /// <summary>Signs of a misunderstanding, each with its remedy.</summary>
    /// <param name="users">The users in one realization: fewer than <see cref="Users"/> for a pool.</param>
    /// <param name="scale">The factor that the caller applies to every amplitude.</param>
    /// <param name="snrDb">Transmit power over noise power.</param>
    /// <param name="minRate">In bit/s/Hz.</param>
    /// <param name="hasBudget">Whether a link budget gives <paramref name="snrDb"/>.</param>
    public IReadOnlyList<string> Warnings(int users, double scale, double snrDb, double minRate, bool hasBudget = false)
    {
        ChannelWarnings values = new(_channels, _layout, _survey);
        string?[] warnings =
        [
            .. _warnings,
            _orders.Warning(users),
            values.RealData(_isText),
            values.LowGain(users, scale, snrDb, minRate, hasBudget),
            values.ZeroChannels(minRate),
        ];
        return [.. warnings.OfType<string>()];
    }

    private static NumericArray Load(ArrayFile file, Candidate chosen)
    {
        ArrayVariable variable = chosen.Variable;
        if (variable.Obstacle is null && variable.Count <= 1)
        {
            throw new InputException(
                $"The array {variable} is {(variable.Count == 0 ? "empty" : "a single number")}; channels need a "
                    + "value for each user and antenna."
            );
        }

        return file.Load(variable);
    }

    private ChannelArray WithoutUnwritten(ChannelArray channels, bool fromMatlab)
    {
        string noun = channels.HasRealizationAxis ? "realization" : "user";
        int count = channels.HasRealizationAxis ? channels.Realizations : channels.Users;
        List<int> written = UnwrittenChannels.Written(channels, fromMatlab);
        if (written.Count == count)
        {
            return channels;
        }

        if (written.Count == 0)
        {
            throw new InputException(
                $"The dataset is only partly written, and holds no data for a whole {noun}. It was read as "
                    + $"{_layout.Sizes}. {_orders.Advice()}"
            );
        }

        _warnings.Add(UnwrittenChannels.Warning(written, count, noun));
        return channels.HasRealizationAxis ? channels.WithRealizations(written) : channels.WithUsers(written);
    }

    private ChannelArray WithoutZeroUsers(ChannelArray channels)
    {
        bool IsServed(int user) =>
            Enumerable.Range(0, channels.Realizations).Any(realization => !channels.IsAll(0, realization, user));

        List<int> served = [.. Enumerable.Range(0, channels.Users).Where(IsServed)];
        _notes.Add($"Left out {Plural.Of(channels.Users - served.Count, "user")} with a zero channel");

        // The survey says so where every channel is zero.
        return served.Count == 0 ? channels : channels.WithUsers(served);
    }

    private string ZeroChannels()
    {
        IEnumerable<string> examples = _survey.FirstZeroChannels.Select(zero =>
            Realizations is null ? $"user {zero.User}" : $"user {zero.User} of realization {zero.Realization}"
        );
        string more = _survey.ZeroChannels > _survey.FirstZeroChannels.Count ? ", ..." : "";
        return _survey.ZeroChannels == 0 ? "none" : $"{_survey.ZeroChannels} ({string.Join(", ", examples)}{more})";
    }
}
