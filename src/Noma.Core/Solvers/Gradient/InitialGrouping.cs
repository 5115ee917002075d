using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Where the search over groupings starts: strong, nearly orthogonal heads, and every other user where they seem to
/// cost least.
/// </summary>
internal static class InitialGrouping
{
    private const int Unassigned = CanonicalGrouping.Unserved;

    /// <summary>
    /// Each user's beam. Only the last <paramref name="shared"/> beams get more than their head. The evenness is added
    /// to every squared correlation, so that the groups' sizes count for more.
    /// </summary>
    public static int[] Choose(UnitChannels channels, ChannelSpan span, int beams, int shared, double evenness = 0)
    {
        int[] beamOf = Heads(channels, span, beams);
        AssignOthers(channels, span, beams, shared, evenness, beamOf);
        return beamOf;
    }

    /// <summary>
    /// Greedy user selection: each head has the highest SNR in the directions orthogonal to the earlier heads.
    /// It gives each user's beam, and leaves all others unserved.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static int[] Heads(UnitChannels channels, ChannelSpan span, int beams)
    {
        int[] beamOf = new int[channels.Users];
        Array.Fill(beamOf, Unassigned);
        ComplexRows residual = span.Coordinates.Copy();
        for (int m = 0; m < beams; m++)
        {
            int head = StrongestUnassigned(residual, channels.Noise, beamOf);
            beamOf[head] = m;
            residual.Normalise(head);
            for (int k = 0; k < beamOf.Length; k++)
            {
                if (beamOf[k] == Unassigned)
                {
                    residual.Orthogonalise(k, head);
                }
            }
        }

        return beamOf;
    }

    /// <summary>
    /// Adds one user at a time, the best fit first. A user fits a group whose channels correlate with theirs, since
    /// another beam could not null them, and that has few minimum rates so far, since each multiplies the group's floor
    /// by 1 + η.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void AssignOthers(
        UnitChannels channels,
        ChannelSpan span,
        int beams,
        int shared,
        double evenness,
        int[] beamOf
    )
    {
        // 1/N is the mean squared correlation of unrelated channels.
        double baseCorrelation = 1.0 / span.Basis.Columns + evenness;
        double[][] pairs = SquaredCorrelations(span.Coordinates);
        double[][] correlation = new double[beams][];
        double[] etaProduct = new double[beams];
        for (int m = 0; m < beams; m++)
        {
            correlation[m] = CorrelationsWithGroup(pairs, beamOf, m);
            etaProduct[m] = 1;
        }

        for (int assigned = beams; assigned < beamOf.Length; assigned++)
        {
            int bestUser = 0;
            int bestBeam = 0;
            double bestFit = double.NegativeInfinity;
            for (int k = 0; k < beamOf.Length; k++)
            {
                if (beamOf[k] != Unassigned)
                {
                    continue;
                }

                for (int m = beams - shared; m < beams; m++)
                {
                    double fit = (correlation[m][k] + baseCorrelation) / etaProduct[m];
                    if (fit > bestFit)
                    {
                        bestUser = k;
                        bestBeam = m;
                        bestFit = fit;
                    }
                }
            }

            beamOf[bestUser] = bestBeam;
            etaProduct[bestBeam] *= 1 + channels.MinSinr[bestUser];
            correlation[bestBeam] = CorrelationsWithGroup(pairs, beamOf, bestBeam);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static int StrongestUnassigned(ComplexRows residual, double[] noise, int[] beamOf)
    {
        int strongest = 0;
        double maxSnr = -1;
        for (int k = 0; k < beamOf.Length; k++)
        {
            double snr = residual.Dot(k, residual, k).Real / noise[k];
            if (beamOf[k] == Unassigned && snr > maxSnr)
            {
                strongest = k;
                maxSnr = snr;
            }
        }

        return strongest;
    }

    /// <summary>K × K: |h_kᴴh_j|².</summary>
    [MethodImpl(Jit.Kernel)]
    private static double[][] SquaredCorrelations(ComplexRows channels)
    {
        double[][] pairs = new double[channels.Rows][];
        for (int k = 0; k < pairs.Length; k++)
        {
            pairs[k] = new double[Vector4d.Padded(pairs.Length)];
            for (int j = 0; j < k; j++)
            {
                pairs[k][j] = channels.Dot(k, channels, j).Power();
                pairs[j][k] = pairs[k][j];
            }
        }

        return pairs;
    }

    /// <summary>For each user j outside a group, Σ |h_kᴴh_j|² over its users k so far.</summary>
    [MethodImpl(Jit.Kernel)]
    private static double[] CorrelationsWithGroup(double[][] pairs, int[] beamOf, int beam)
    {
        double[] sum = new double[pairs[0].Length];
        for (int k = 0; k < beamOf.Length; k++)
        {
            if (beamOf[k] == beam)
            {
                Vector4d.AddScaled(sum, 1, pairs[k], sum);
            }
        }

        return sum;
    }
}
