using Noma.Core.Power;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Linear;

/// <summary>
/// Fixed points of the dual uplink, in which filters and powers are each the best for the other. These problems have no
/// local optima, so the answers are exact.
/// </summary>
internal static class SinrBalancing
{
    private const int MaxIterations = 300;
    private const double Tolerance = 1e-10;

    /// <summary>The share of a user without a minimum rate. From 0, a descent could not bring them back.</summary>
    private const double TokenShare = 1e-12;

    /// <summary>Maximises the least SINR, while each user keeps their minimum rate.</summary>
    public static void MaxMin(UplinkBeams uplink, UnitChannels channels, CancellationToken cancel) =>
        Iterate(uplink, channels, gains => ParallelChannels.MaxMin(gains, channels.MinSinr, totalPower: 1), cancel);

    /// <summary>Maximises the least SINR_k / η_k, and so meets the minimum rates if any linear precoder can.</summary>
    public static void MaxHeadroom(UplinkBeams uplink, UnitChannels channels, CancellationToken cancel)
    {
        Iterate(uplink, channels, Needs, cancel);

        double[] Needs(double[] gains)
        {
            double[] needs = [.. gains.Select((gain, k) => gain > 0 ? channels.MinSinr[k] / gain : 0)];
            double token = TokenShare * needs.Sum();
            return [.. needs.Select(need => need > 0 ? need : token)];
        }
    }

    private static void Iterate(
        UplinkBeams uplink,
        UnitChannels channels,
        Func<double[], double[]> powersFor,
        CancellationToken cancel
    )
    {
        double[] x = uplink.Position;
        double[] gains = new double[channels.Users];
        Array.Fill(x, Math.Sqrt(1.0 / channels.Users), 0, channels.Users);
        uplink.Receive(usedShare: 1);
        double change = 1;
        for (int iteration = 0; iteration < MaxIterations && change > Tolerance; iteration++)
        {
            cancel.ThrowIfCancellationRequested();
            for (int k = 0; k < gains.Length; k++)
            {
                gains[k] = uplink.Gain(k);
            }

            double[] power = powersFor(gains);
            double total = power.Sum();
            if (!(total > 0))
            {
                return;
            }

            change = 0;
            for (int k = 0; k < gains.Length; k++)
            {
                // Half a step, in logarithms: two users who hear mostly each other would swap their powers for ever.
                double wanted = Math.Sqrt(power[k] / total);
                change = Math.Max(change, wanted > 0 ? Math.Abs(x[k] / wanted - 1) : 0);
                x[k] = Math.Sqrt(x[k] * wanted);
            }

            uplink.Receive(usedShare: 1);
        }
    }
}
