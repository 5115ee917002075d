namespace Noma.Core;

/// <summary>What a design must obey before its rates mean anything.</summary>
internal static class DesignRules
{
    private const double NormTolerance = 1e-6;

    public static string? FirstBreach(Problem problem, NomaDesign design)
    {
        (int n, int m, int k) = (problem.Antennas, problem.RfChains, problem.Users);
        if (
            design.Groups.Count != m
            || design.Groups.Any(users => users.Count == 0)
            || !design.Groups.SelectMany(users => users).Order().SequenceEqual(Enumerable.Range(0, k))
        )
        {
            return $"the groups must split users 0 to {k - 1} into {m} parts, none of them empty";
        }

        if (
            (design.Analog.RowCount, design.Analog.ColumnCount, design.Digital.RowCount, design.Digital.ColumnCount)
            != (n, m, m, m)
        )
        {
            return $"the analog precoder must be {n} x {m} and the digital one {m} x {m}";
        }

        if (design.Power.Count != k || design.Power.Any(double.IsNaN))
        {
            return $"there must be {k} powers, none of them NaN";
        }

        if (!problem.Network.CanSet(design.Analog))
        {
            return "the analog precoder breaks the modulus, wiring or phase grid of the hardware (AnalogNetwork.Nearest gives one that fits)";
        }

        return (design.Analog * design.Digital).ColumnPowers().All(power => Math.Abs(power - 1) <= NormTolerance)
            ? null
            : "each column of analog * digital must have norm 1";
    }
}
