namespace Noma.Core.Evaluation;

/// <summary>One stream of a judged transmission, as tables and pictures show it.</summary>
/// <param name="Slot">The slot that sends it.</param>
/// <param name="Index">Its number in that slot.</param>
/// <param name="Rate">In bit/s/Hz while the slot lasts; 0 if nobody decodes it.</param>
internal sealed record SentStream(Slot Slot, int Index, double Rate)
{
    public double Power => Slot.Power[Index];

    /// <summary>w_s: its weight at each antenna.</summary>
    public Vector<Complex> Beam => Slot.Analog?.Multiply(Slot.Digital.Column(Index)) ?? Slot.Digital.Column(Index);

    /// <summary>The users who decode it, whether or not it carries their data.</summary>
    public IReadOnlyList<int> Decoders { get; } =
    [.. Enumerable.Range(0, Slot.Decodes.Count).Where(user => Slot.Decodes[user].Contains(Index))];

    /// <summary>The users whose data it carries.</summary>
    public IEnumerable<int> Owners => Decoders.Where(user => PartOf(user) > 0);

    public bool IsCommon => Decoders.Count > 1;

    /// <summary>For each slot, its streams; none without a transmission.</summary>
    public static SentStream[][] Of(Problem problem, Solution solution)
    {
        // Only a design of groups can assume its decoding.
        Decoding decoding = solution.Groups is null ? Decoding.Checked : problem.Decoding;
        SentStream[] StreamsOf(Slot slot) =>
            [
                .. Evaluator
                    .StreamRates(problem, slot, decoding)
                    .Select((rate, index) => new SentStream(slot, index, rate)),
            ];

        return [.. solution.Transmission?.Slots.Select(StreamsOf) ?? []];
    }

    public double PartOf(int user) => Slot.Owners[Index, user];

    /// <summary>What it adds to a user's rate: time share × part × rate.</summary>
    public double DeliveredTo(int user) => Slot.Share * PartOf(user) * Rate;
}
