namespace Noma.Studies.ChannelFiles;

/// <summary>What a table's labels or a stack's cells say about the axes. It takes the place of the default.</summary>
/// <param name="Roles">The meaning of each axis.</param>
/// <param name="Rivals">Other meanings that are about as likely.</param>
/// <param name="KnowsAntennas">False where the users and the antennas could still be the other way round.</param>
internal sealed record AxisHint(string[] Roles, IReadOnlyList<string[]> Rivals, bool KnowsAntennas);
