using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>A law by which channels are drawn.</summary>
/// <param name="name">Its value of the key <c>model</c>.</param>
/// <param name="keys">The keys of its own that the draws depend on.</param>
internal abstract class ChannelModel(string name, IReadOnlyList<Key> keys)
{
    public string Name => name;

    public IReadOnlyList<Key> Keys => keys;

    /// <summary>Whether its entries have their physical size, so that a <see cref="LinkBudget"/> suits them.</summary>
    public virtual bool IncludesPathLoss => false;

    /// <summary>A user keeps their place and their paths when users or antennas are added.</summary>
    public abstract Drop DrawDrop(int users, AntennaArray array, Settings settings, RandomStream random);

    /// <summary>
    /// The mean of |entry|² with isotropic antennas, or a bound on it. It limits the rates of draws never solved.
    /// </summary>
    public abstract double MeanPower(Settings settings);

    /// <summary>Fills in the defaults that follow from other keys.</summary>
    public virtual Settings WithDerivedDefaults(Settings settings) => settings;

    /// <summary>Why the values of some keys do not go together; null if they do.</summary>
    public virtual (string Message, Key[] Keys)? Conflict(Settings settings) => null;
}
