using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// A problem scaled for single precision: every channel has norm 1 and the budget is 1, which leaves each user a noise
/// of their own. Users are renumbered by group, each group's AZF target first.
/// </summary>
internal sealed class SwarmProblem
{
    public SwarmProblem(
        Problem problem,
        IReadOnlyList<IReadOnlyList<int>> groups,
        SwarmSettings settings,
        Access access,
        bool graded
    )
    {
        int[] users = [.. groups.SelectMany(group => group)];
        Matrix<Complex> channels = problem.Channels.Rows(users);
        double[] strength = channels.RowPowers();
        Channels = channels.MapIndexed(
            (user, _, entry) => strength[user] > 0 ? entry / Math.Sqrt(strength[user]) : entry
        );
        Noise = [.. strength.Select(power => (float)Math.Clamp(1 / (power * problem.TotalPower), 1e-30, 1e12))];
        MinSinr = [.. users.Select(user => (float)problem.MinSinr[user])];
        GroupStart = [.. Enumerable.Range(0, groups.Count + 1).Select(m => groups.Take(m).Sum(group => group.Count))];
        (Network, Settings, Ideal, Graded) = (problem.Network, settings, access == Access.IdealNoma, graded);
    }

    public Matrix<Complex> Channels { get; }

    public float[] Noise { get; }

    public float[] MinSinr { get; }

    /// <summary>Group m holds users GroupStart[m] to GroupStart[m + 1] − 1.</summary>
    public int[] GroupStart { get; }

    public AnalogNetwork Network { get; }

    public SwarmSettings Settings { get; }

    public bool Ideal { get; }

    public bool Graded { get; }

    public int Users => Noise.Length;
}
