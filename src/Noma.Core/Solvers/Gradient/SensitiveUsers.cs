namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Whom the <see cref="PhaseCurvature"/> counts. It takes time with the square of its users, so it keeps only the most
/// sensitive.
/// </summary>
/// <param name="Max">The limit on their number.</param>
/// <param name="MinSensitivity">The least curvature that each must add, as a multiple of the power's.</param>
internal sealed record SensitiveUsers(int Max, double MinSensitivity)
{
    public static SensitiveUsers Default { get; } = new(Max: 32, MinSensitivity: 0);
}
