using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Turns the beams that the search found into groups, precoders and powers.</summary>
internal static class JointDesign
{
    /// <summary>
    /// The design for A and D (one row for each chain and beam), which carry the groups' powers; null if they are far
    /// from feasible. The loss was last evaluated for them.
    /// </summary>
    public static NomaDesign? Of(Problem problem, GroupLoss loss, ComplexRows analogRows, ComplexRows digitalRows)
    {
        Matrix<Complex> analog = analogRows.Transposed();
        Matrix<Complex> digital = digitalRows.Transposed();
        double[] groupPower = BeamPowers.Scaled((analog * digital).ColumnPowers(), problem.TotalPower);

        // A beam without power still needs norm 1. WithUnitBeams gives a zero column its chain's analog beam.
        foreach (int m in Enumerable.Range(0, problem.RfChains).Where(m => groupPower[m] == 0))
        {
            digital.ClearColumn(m);
        }

        digital = ZeroForcing.WithUnitBeams(analog, digital);
        Matrix<double> gains = problem.Gains(analog * digital);
        int[][] groups = WithUnservedUsers(loss.Groups, gains, groupPower);
        double[] power = loss.Allocate(gains, groups, groupPower);
        return power.All(double.IsFinite) ? new NomaDesign(groups, analog, digital, power) : null;
    }

    /// <summary>
    /// A design lists every user, so each that the search left out joins the beam that they receive best.
    /// </summary>
    private static int[][] WithUnservedUsers(int[][] groups, Matrix<double> gains, double[] groupPower)
    {
        int[][] complete = [.. groups];
        IEnumerable<int> served = groups.SelectMany(users => users);
        foreach (int user in Enumerable.Range(0, gains.RowCount).Except(served))
        {
            int beam = Enumerable.Range(0, groups.Length).MaxBy(m => gains[user, m] * groupPower[m]);
            complete[beam] = [.. complete[beam], user];
        }

        return complete;
    }
}
