namespace Noma.Core;

/// <summary>A scheme's answer to one realization, as the evaluator judged it.</summary>
public sealed record Solution
{
    internal Solution() { }

    /// <summary>Whether the powers fit the budget and every user gets their minimum rate.</summary>
    public bool Feasible { get; internal init; }

    /// <summary>The sum rate in bit/s/Hz; 0 if infeasible.</summary>
    public double SumRate { get; internal init; }

    /// <summary>Each user's rate in bit/s/Hz; null if infeasible or only a bound.</summary>
    public IReadOnlyList<double>? Rate => Feasible ? Delivered : null;

    /// <summary>Each user's rate, feasible or not; zeros if nothing could be sent, and null for a bound.</summary>
    public IReadOnlyList<double>? Delivered { get; internal init; }

    /// <summary>Whether every user can decode those it has to cancel; null if infeasible or without SIC.</summary>
    public bool? SicValid { get; internal init; }

    /// <summary>The groups, precoders and powers; null if infeasible or not a design of groups.</summary>
    public NomaDesign? Design { get; internal init; }

    /// <summary>What was sent, feasible or not; null if nothing was, or if another formula gave the rates.</summary>
    public Transmission? Transmission { get; internal init; }

    /// <summary>The power sent, averaged over time, as a share of the budget; null for a bound.</summary>
    internal double? PowerShare { get; init; }

    /// <summary>Why a design could not be sent, in words; null if it was, or if there was none.</summary>
    internal string? Obstacle { get; init; }

    /// <summary>The groups of a design that was sent, feasible or not.</summary>
    internal IReadOnlyList<IReadOnlyList<int>>? Groups { get; init; }

    /// <summary>Whether there is a design, feasible or not.</summary>
    internal bool WasSent => Transmission is not null || Groups is not null;

    /// <summary>A swarm's best sum rate at the start and after each iteration; 0 while none is feasible.</summary>
    internal IReadOnlyList<double>? Convergence { get; init; }

    internal static Solution WithoutDesign(int users) => new() { Delivered = new double[users], PowerShare = 0 };
}
