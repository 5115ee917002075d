using System.Globalization;
using Noma.Core.Beamforming;
using Noma.Core.Configuration;

namespace Noma.Core.Schemes;

/// <summary>What workers compute: a <see cref="DesignScheme"/>, a <see cref="Bound"/> or the predictor.</summary>
/// <param name="name">As users write it.</param>
/// <param name="revision">Raise it whenever a design changes, or a rate by more than 10⁻⁹.</param>
/// <param name="reads">The keys that its outcomes depend on, beside those of the link and the channel.</param>
internal abstract class Scheme(string name, int revision, IReadOnlyList<Key> reads)
{
    public string Name => name;

    /// <summary>Names the solver behind stored outcomes.</summary>
    public virtual string Revision { get; } = revision.ToString(CultureInfo.InvariantCulture);

    /// <summary>Points that differ only in other keys share the scheme's outcomes.</summary>
    public IReadOnlyList<Key> Reads => reads;

    /// <summary>Whether it has an RF chain for each antenna, and no phase shifters.</summary>
    public virtual bool IsFullyDigital => false;

    public virtual bool IsPlugin => false;

    /// <summary>Whether a plug-in's files were edited since it was loaded. It still runs as it was.</summary>
    public virtual bool IsOutdated => false;

    /// <summary>A script's files, packed for the nodes that ask for them; null for any other scheme.</summary>
    public virtual byte[]? Archive => null;

    /// <summary>Whether it designs for this objective. A plug-in is told every one.</summary>
    public virtual bool Serves(Objective objective) => IsPlugin || objective == Objective.SumRate;

    /// <summary>What it maximises under these settings: their objective if it serves that, else the sum rate.</summary>
    public Objective ObjectiveIn(Settings settings)
    {
        Objective wanted = ObjectiveKey.In(settings);
        return Serves(wanted) ? wanted : Objective.SumRate;
    }

    /// <summary><see cref="Reads"/>, the keys of an objective that it serves, and a plug-in's [params].</summary>
    public IEnumerable<Key> ReadsIn(Settings settings)
    {
        Key[] ofObjective = ObjectiveIn(settings) switch
        {
            Objective.SumRate => [],
            Objective.EnergyEfficiency => [ObjectiveKey.Key, .. EnergyKeys.All],
            _ => [ObjectiveKey.Key],
        };
        IEnumerable<Key> ofPlugin = IsPlugin ? ParamKeys.In(settings) : [];
        return [.. reads, .. ofObjective, .. ofPlugin];
    }

    /// <summary>Why the scheme cannot serve such a system, or null if it can.</summary>
    public virtual string? Refusal(Scenario scenario) => null;

    /// <summary>Whether no draw can be infeasible. With no minimum rates, our schemes always have an answer.</summary>
    public virtual bool IsAlwaysFeasible(Scenario scenario) => !IsPlugin && scenario.MinRates.All(rate => rate == 0);

    /// <summary>The parts that draw power.</summary>
    public (int RfChains, int PhaseShifters) Parts(AnalogNetwork network) =>
        IsFullyDigital ? (network.Antennas, 0) : (network.RfChains, network.PhaseShifters);
}
