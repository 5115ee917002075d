namespace Noma.Core.Solvers.Splitting;

/// <summary>The discrete part of a design: who has a private stream, and who decodes the common one.</summary>
/// <param name="Heads">The user of each of the M private streams.</param>
/// <param name="Cancels">Whether each of those decodes the common stream. If not, it is interference to them.</param>
/// <param name="CommonOnly">The users without a private stream who need a rate, and so decode the common one.</param>
internal sealed record SplitRoles(int[] Heads, bool[] Cancels, int[] CommonOnly)
{
    /// <summary>All who decode the common stream. If nobody does, none is sent.</summary>
    public int[] Decoders { get; } = [.. Heads.Where((_, m) => Cancels[m]), .. CommonOnly];

    /// <summary>Whether the heads who decode the common stream go without a private one, and so without SIC.</summary>
    public bool AvoidsSic { get; init; }

    /// <summary>Equal for roles that differ only in the order of their private streams.</summary>
    public string Key => AvoidsSic + string.Join(' ', Heads.Select((k, m) => Cancels[m] ? ~k : k).Order());
}
