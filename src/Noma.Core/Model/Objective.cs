namespace Noma.Core;

/// <summary>What a design is to maximise. The minimum rates bind under each.</summary>
public enum Objective
{
    /// <summary>The sum of the users' rates.</summary>
    SumRate,

    /// <summary>The least of the users' rates.</summary>
    MaxMin,

    /// <summary>The sum rate over the power that is consumed.</summary>
    EnergyEfficiency,
}
