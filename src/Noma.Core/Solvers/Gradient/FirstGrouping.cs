using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Where the search over groupings starts: strong, nearly orthogonal heads, and every other user where they seem to cost least.</summary>
internal static class FirstGrouping
{
    /// <summary>Each user's beam.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int[] Choose(UnitChannels channels, ChannelSpan span, int beams)
    {
        int[] beamOf = new int[channels.Users];
        Array.Fill(beamOf, CanonicalGrouping.Unserved);
        double[] growth = new double[beams];
        ComplexRows residual = span.Coordinates.Copy();
        for (int m = 0; m < beams; m++)
        {
            int head = StrongestLeft(residual, channels.Noise, beamOf);
            (beamOf[head], growth[m]) = (m, 1);
            residual.Normalise(head);
            for (int k = 0; k < beamOf.Length; k++)
            {
                if (beamOf[k] == CanonicalGrouping.Unserved)
                {
                    residual.Add(k, -residual.Dot(k, residual, head), residual, head);
                }
            }
        }

        // Each further user multiplies what a group's minimum rates cost, and a user like those of another group is hard to keep apart from them.
        double[] likeness = new double[beams];
        for (int left = beamOf.Length - beams; left > 0; left--)
        {
            (int user, int beam, double best) = (0, 0, double.NegativeInfinity);
            for (int k = 0; k < beamOf.Length; k++)
            {
                if (beamOf[k] != CanonicalGrouping.Unserved)
                {
                    continue;
                }

                MeasureLikeness(span.Coordinates, beamOf, k, likeness);
                for (int m = 0; m < beams; m++)
                {
                    double fit = (likeness[m] + 1.0 / span.Basis.Columns) / growth[m];
                    (user, beam, best) = fit > best ? (k, m, fit) : (user, beam, best);
                }
            }

            beamOf[user] = beam;
            growth[beam] *= 1 + channels.MinSinr[user];
        }

        return beamOf;
    }

    [MethodImpl(Jit.Kernel)]
    private static int StrongestLeft(ComplexRows residual, double[] noise, int[] beamOf)
    {
        (int strongest, double best) = (0, -1);
        for (int k = 0; k < beamOf.Length; k++)
        {
            double snr = residual.Dot(k, residual, k).Real / noise[k];
            (strongest, best) = beamOf[k] == CanonicalGrouping.Unserved && snr > best ? (k, snr) : (strongest, best);
        }

        return strongest;
    }

    [MethodImpl(Jit.Kernel)]
    private static void MeasureLikeness(ComplexRows channels, int[] beamOf, int user, double[] likeness)
    {
        Array.Clear(likeness);
        for (int k = 0; k < beamOf.Length; k++)
        {
            if (beamOf[k] != CanonicalGrouping.Unserved)
            {
                likeness[beamOf[k]] += channels.Dot(user, channels, k).Power();
            }
        }
    }
}
