namespace Noma.Core;

/// <summary>
/// What the base station sends for one realization. It describes NOMA, linear precoding, rate splitting and time
/// sharing alike, and holds no rates: the evaluator computes them.
/// </summary>
/// <param name="slots">Their shares of the time add up to at most 1.</param>
public sealed class Transmission(params IReadOnlyList<Slot> slots)
{
    /// <summary>The parts of the time, each with the whole power budget.</summary>
    public IReadOnlyList<Slot> Slots => slots;

    /// <summary>False for a single slot that takes all the time.</summary>
    internal bool SharesTime => slots is not [{ Share: 1 }];
}
