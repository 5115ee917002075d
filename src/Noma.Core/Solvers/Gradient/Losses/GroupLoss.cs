namespace Noma.Core.Solvers.Gradient;

/// <summary>A loss in which each beam carries one NOMA group, which may be a single user.</summary>
internal abstract class GroupLoss(int users, int beams) : Loss(users, beams)
{
    /// <summary>
    /// The design's complete groups in SIC order, with each user's power, for the beams last evaluated.
    /// </summary>
    /// <param name="gains">K × M, of the beams scaled to norm 1.</param>
    /// <param name="groups">The loss's groups, followed by the users that they leave out. It is reordered.</param>
    /// <param name="groupPower">Each beam's part of the whole budget.</param>
    public abstract double[] Allocate(Matrix<double> gains, int[][] groups, double[] groupPower);
}
