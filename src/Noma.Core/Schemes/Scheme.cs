using System.Globalization;
using Noma.Core.Beamforming;

namespace Noma.Core.Schemes;

/// <summary>A pure function from a problem, settings and a random stream to a solution.</summary>
internal abstract class Scheme(string name, int revision, SchemeInputs reads)
{
    public string Name => name;

    /// <summary>Names the solver behind stored outcomes. Raise a scheme's revision whenever its results change, even in the last bit.</summary>
    public virtual string Revision { get; } = revision.ToString(CultureInfo.InvariantCulture);

    public SchemeInputs Reads => reads;

    /// <summary>Why the scheme cannot serve such a system, or null if it can.</summary>
    public virtual string? Refusal(AnalogNetwork network, int users, SolverSettings settings) => null;

    /// <summary>The parts that draw power.</summary>
    public virtual (int RfChains, int PhaseShifters) Parts(AnalogNetwork network) =>
        (network.RfChains, network.PhaseShifters);

    public abstract Solution Solve(Problem problem, SolverSettings settings, RandomStream random);
}
