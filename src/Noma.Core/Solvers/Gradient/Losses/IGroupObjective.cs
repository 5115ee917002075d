namespace Noma.Core.Solvers.Gradient;

/// <summary>How each group's power is split among its users, and what that is worth.</summary>
internal interface IGroupObjective
{
    /// <summary>
    /// Whether a group's first user, as a rule, gets the power that is left. That is then their margin.
    /// </summary>
    bool FirstTakesTheRest { get; }

    /// <summary>A margin that is usually about right, in standard deviations.</summary>
    double StartMargin { get; }

    /// <summary>The expected objective, as last evaluated, for ranking beams.</summary>
    double Value { get; }

    /// <summary>
    /// −ln(objective · P(no outage)) for groups whose floors are below 1. It adds its slopes to the streams'.
    /// </summary>
    double Evaluate(SicGroup[] groups, DescentSettings settings);

    /// <summary>Sets each user's share of the power of their group, as last evaluated.</summary>
    void Split(SicGroup group, double[] share);
}
