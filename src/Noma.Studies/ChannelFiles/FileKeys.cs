using static Noma.Core.Channels.ChannelModels;
using static Noma.Core.Configuration.ValueKind;

namespace Noma.Studies.ChannelFiles;

/// <summary>The keys that say how a channel file is read.</summary>
internal static class FileKeys
{
    public static readonly Key File = new(
        Table,
        "file",
        Text,
        null,
        "Your channels, relative to this file. It gives antennas, users and realizations: leave those out"
    )
    {
        Example = "H.mat",
        Label = "Channel file",
    };

    public static readonly Key Variable = new(
        Table,
        "variable",
        Text,
        null,
        "Which array of the file: H, H{2}, s.H; H{:} stacks cells, A,B joins real and imaginary parts"
    )
    {
        Example = "H",
        Label = "Variable",
    };

    public static readonly Key Axes = new(
        Table,
        "axes",
        Text,
        null,
        "The array's axes in order; also reim, or a number to pick one index"
    )
    {
        Example = "realization,user,antenna",
        Label = "Axes",
    };

    public static readonly Key Conjugate = new(Table, "conjugate", Switch, false, "true where the file means y = h^T x")
    {
        Label = "Conjugated",
    };

    public static readonly Key Normalize = new(
        Table,
        "normalize",
        Switch,
        false,
        "true scales the whole file to mean |entry|^2 = 1"
    )
    {
        Label = "Normalised",
    };

    public static readonly Key SkipZeroUsers = new(
        Table,
        "skip_zero_users",
        Switch,
        false,
        "true leaves out the file's users whose channel is zero"
    )
    {
        Label = "Zero users left out",
    };

    public static IReadOnlyList<Key> All { get; } = [File, Variable, Axes, Conjugate, Normalize, SkipZeroUsers];

    /// <summary>Those that outcomes depend on, and that <see cref="ChannelFile.Fingerprint"/> does not cover.</summary>
    public static IReadOnlyList<Key> BeyondFingerprint { get; } = [.. All.Except([File, Variable, Axes])];
}
