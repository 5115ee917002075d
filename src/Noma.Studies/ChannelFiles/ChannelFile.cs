using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>The channels in a user's file, checked and held in memory. Once open, it no longer depends on the file.</summary>
internal sealed class ChannelFile
{
    private readonly AxisLayout _layout;
    private readonly ChannelArray _channels;
    private readonly ChannelSurvey _survey;
    private readonly IReadOnlyList<string> _source;

    private ChannelFile(string path, ArrayFile file, string? variableKey, string? axesKey)
    {
        ArrayVariable variable = VariableChooser.Choose(file.Variables, variableKey);
        if (variable.Obstacle is null && variable.Count <= 1)
        {
            throw new InputException(
                $"The array {variable} is {(variable.Count == 0 ? "empty" : "a single number")}; channels need a value for each user and antenna."
            );
        }

        NumericArray array = file.Load(variable);
        _layout = AxisLayout.Resolve(axesKey, variable, file.FromMatlab);
        _channels = new ChannelArray(array, _layout);
        Realizations = _layout.LengthOf(AxisLayout.Realization);
        _survey = ChannelSurvey.Take(_channels, file.FromMatlab);
        Fingerprint = Convert.ToHexStringLower(
            SHA256.HashData([.. file.Hash(), .. Encoding.UTF8.GetBytes($"{variable.Name}\0{_layout}")])
        );
        string shape = $"{ArraySize.Format(variable.Shape)}, {(variable.IsComplex ? "complex" : "real")}";
        _source =
        [
            $"Channel file: {path} ({file.Format})",
            .. file.Notes,
            variable.Name.Linear.Length > 0 ? $"Variable: {variable}" : $"Array: {shape}",
        ];
    }

    /// <summary>Null where the file has no realization axis.</summary>
    public int? Realizations { get; }

    public int Users => _channels.Users;

    public int Antennas => _channels.Antennas;

    /// <summary>A SHA-256 of the file's bytes and the resolved variable and axes; the path plays no part.</summary>
    public string Fingerprint { get; }

    /// <summary>The mean of |entry|² over the selected data; always positive and finite.</summary>
    public double MeanPower => _survey.MeanPower;

    /// <exception cref="InputException">The file is unreadable or ambiguous, or the keys do not fit it.</exception>
    public static ChannelFile Open(string path, string? variable, string? axes)
    {
        try
        {
            using ArrayFile file = ArrayFile.Open(path);
            return new ChannelFile(path, file, variable, axes);
        }
        catch (Exception error) when (error is ArrayFileException or InputException)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>Writes one user's <see cref="Antennas"/> values as the file has them. Without a realization axis, <paramref name="realization"/> is ignored. Thread-safe.</summary>
    public void ReadUser(int realization, int user, Span<Complex> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(realization);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(realization, Realizations ?? int.MaxValue);
        ArgumentOutOfRangeException.ThrowIfNegative(user);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(user, Users);
        _channels.Read(realization, user, 0, destination[..Antennas]);
    }

    /// <summary>How the file was understood, one fact a line.</summary>
    public IReadOnlyList<string> Describe() =>
        [
            .. _source,
            $"Axes: {_layout}{(_layout.IsDefault ? " (the default)" : "")}",
            $"Sizes: {(Realizations is { } count ? Counted(count, "realization") : "no realization axis")}, {Counted(Users, "user")}, {Counted(Antennas, "antenna")}",
            $"Mean gain: {Math.Round(10 * Math.Log10(MeanPower), 1) + 0.0:0.0} dB (mean |entry|^2 = {MeanPower:G4})",
            $"Users with a zero channel: {ZeroChannels()}",
        ];

    /// <summary>Signs of a misunderstanding, each with its remedy.</summary>
    /// <param name="users">The users in one realization: fewer than <see cref="Users"/> for a pool.</param>
    /// <param name="scale">The factor that the caller applies to every amplitude.</param>
    /// <param name="snrDb">Transmit power over noise power.</param>
    /// <param name="minRate">In bit/s/Hz.</param>
    public IReadOnlyList<string> Warnings(int users, double scale, double snrDb, double minRate) =>
        new ChannelWarnings(_channels, _layout, _survey).For(users, scale, snrDb, minRate);

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private string ZeroChannels()
    {
        IEnumerable<string> examples = _survey.FirstZeroChannels.Select(zero =>
            $"user {zero.User}{(Realizations is null ? "" : $" of realization {zero.Realization}")}"
        );
        string more = _survey.ZeroChannels > _survey.FirstZeroChannels.Count ? ", ..." : "";
        return _survey.ZeroChannels == 0 ? "none" : $"{_survey.ZeroChannels} ({string.Join(", ", examples)}{more})";
    }
}
