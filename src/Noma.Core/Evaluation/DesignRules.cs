namespace Noma.Core.Evaluation;

/// <summary>What a design of groups must obey before its rates mean anything.</summary>
internal static class DesignRules
{
    public static void Check(Problem problem, NomaDesign design)
    {
        if (FirstBreach(problem, design) is { } breach)
        {
            throw new ArgumentException($"the design is not valid: {breach}");
        }
    }

    private static string? FirstBreach(Problem problem, NomaDesign design)
    {
        int chains = problem.RfChains;
        IEnumerable<int> grouped = design.Groups.SelectMany(users => users).Order();
        bool isPartition = grouped.SequenceEqual(Enumerable.Range(0, problem.Users));
        if (!isPartition || design.Groups.Count != chains || design.Groups.Any(users => users.Count == 0))
        {
            return $"the groups must split users 0 to {problem.Users - 1} into {chains} parts, none of them empty";
        }

        if (
            !HardwareRules.HasSize(design.Analog, problem.Antennas, chains)
            || !HardwareRules.HasSize(design.Digital, chains, chains)
        )
        {
            return $"the analog precoder must be {problem.Antennas} x {chains} and the digital one {chains} x {chains}";
        }

        if (design.Power.Count != problem.Users || design.Power.Any(double.IsNaN))
        {
            return $"there must be {problem.Users} powers, none of them NaN";
        }

        if (!problem.Network.CanSet(design.Analog))
        {
            return HardwareRules.AnalogBreach;
        }

        bool hasUnitBeams = design.Analog.Times(design.Digital).ColumnPowers().All(HardwareRules.IsUnitNorm);
        return hasUnitBeams ? null : "each column of analog * digital must have norm 1";
    }
}
