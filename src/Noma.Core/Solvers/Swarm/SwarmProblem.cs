using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// A problem scaled for single precision: every channel has norm 1 and the budget is 1, which leaves each user a noise
/// of their own. Users are renumbered by group, each group's AZF target first.
/// </summary>
/// <remarks>
/// <see cref="Gradient.UnitChannels"/> scales the same way for double precision, but rounds ‖h‖ differently.
/// One changed bit sends a search down another path, so sharing that code would need a new revision of a scheme.
/// </remarks>
internal sealed class SwarmProblem
{
    // These keep products of noise, gains and η within the range of a float.
    private const double MinNoise = 1e-30;
    private const double MaxNoise = 1e12;

    public SwarmProblem(
        Problem problem,
        IReadOnlyList<IReadOnlyList<int>> groups,
        SwarmSettings settings,
        Access access,
        bool graded
    )
    {
        Network = problem.Network;
        Settings = settings;
        Ideal = access == Access.IdealNoma;
        Graded = graded;

        int[] users = [.. groups.SelectMany(group => group)];
        Matrix<Complex> channels = problem.Channels.Rows(users);
        double[] channelGain = channels.RowPowers();
        Channels = channels.MapIndexed((k, _, h) => channelGain[k] > 0 ? h / Math.Sqrt(channelGain[k]) : h);
        Noise = new float[users.Length];
        MinSinr = new float[users.Length];
        for (int k = 0; k < users.Length; k++)
        {
            double snr = channelGain[k] * problem.TotalPower;
            Noise[k] = (float)Math.Clamp(1 / snr, MinNoise, MaxNoise);
            MinSinr[k] = (float)problem.MinSinr[users[k]];
        }

        GroupStart = new int[groups.Count + 1];
        EtaProduct = new float[groups.Count];
        for (int m = 0; m < groups.Count; m++)
        {
            GroupStart[m + 1] = GroupStart[m] + groups[m].Count;
            EtaProduct[m] = 1;
            for (int k = GroupStart[m]; k < GroupStart[m + 1]; k++)
            {
                EtaProduct[m] *= 1 + MinSinr[k];
            }
        }
    }

    /// <summary>K × N; row k is h_k / ‖h_k‖.</summary>
    public Matrix<Complex> Channels { get; }

    /// <summary>1 / (P‖h_k‖²).</summary>
    public float[] Noise { get; }

    /// <summary>η_k.</summary>
    public float[] MinSinr { get; }

    /// <summary>Π(1 + η) over each group's users.</summary>
    public float[] EtaProduct { get; }

    /// <summary>Group m holds users GroupStart[m] to GroupStart[m + 1] − 1.</summary>
    public int[] GroupStart { get; }

    public AnalogNetwork Network { get; }

    public SwarmSettings Settings { get; }

    /// <summary>Whether inter-group interference counts as zero.</summary>
    public bool Ideal { get; }

    /// <summary>Whether an infeasible particle scores minus the sum of its floors, instead of 0.</summary>
    public bool Graded { get; }

    public int Users => Noise.Length;

    public int RfChains => Network.RfChains;
}
