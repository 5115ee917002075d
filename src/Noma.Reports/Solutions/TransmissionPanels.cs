using Noma.Core;
using Noma.Core.Evaluation;
using Noma.Reports.Pages;
using Noma.Studies;

namespace Noma.Reports.Solutions;

/// <summary>The panels of any transmission: the users' rates, the schedule, and the streams' beams.</summary>
internal sealed class TransmissionPanels
{
    private const string Key =
        "On a stream's beam, a filled mark is a user who owns a part of it, an open one only cancels it, "
        + "and × hears it as noise.";

    /// <summary>Of beams. A single slot with no more streams than this gets one for each.</summary>
    private const int MaxPanels = 9;

    /// <summary>As many as <see cref="UserMarks"/> can tell apart.</summary>
    private const int MaxStreamsInPanel = 8;

    public TransmissionPanels(Problem problem, Solution solution)
    {
        SentStream[][] slots = SentStream.Of(problem, solution);
        bool sharesTime = solution.Transmission!.SharesTime;
        (int Slot, SentStream[] Streams)[] sets = [.. SetsOf(slots)];
        (int Slot, SentStream[] Streams)[] shown =
        [
            .. sets.OrderByDescending(set => set.Streams[0].Slot.Share).Take(MaxPanels).OrderBy(set => set.Slot),
        ];

        string When(int slot) => sharesTime ? $"Slot {slot}, {100 * slots[slot][0].Slot.Share:G3}% of the time. " : "";

        (string, SentStream[])[] titled =
        [
            .. shown.Select(set => (When(set.Slot) + Heading(problem, set.Streams), set.Streams)),
        ];
        Strip[] schedule = sharesTime ? [UserPanels.Schedule(problem, slots)] : [];
        Strips = [UserPanels.Rates(problem, slots), .. schedule, .. SolutionPanels.Streams(problem, titled)];

        int drawn = shown.Sum(set => set.Streams.Length);
        int sent = sets.Sum(set => set.Streams.Length);
        string which = sharesTime ? ", from the longest slots" : "";
        Notes = drawn < sent ? [Key, $"The beams of {drawn} of the {sent} streams are drawn{which}."] : [Key];
    }

    public IReadOnlyList<Strip> Strips { get; }

    /// <summary>Lines for the picture's head.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The streams that share a panel: those of one slot and one kind, the common ones first.</summary>
    private static IEnumerable<(int Slot, SentStream[] Streams)> SetsOf(SentStream[][] slots)
    {
        foreach ((int slot, SentStream[] streams) in slots.Index())
        {
            SentStream[] sent = [.. streams.Where(stream => stream.Power > 0 && stream.Slot.Share > 0)];
            int perPanel = slots.Length == 1 && sent.Length <= MaxPanels ? 1 : MaxStreamsInPanel;
            IEnumerable<SentStream[]> common = sent.Where(stream => stream.IsCommon).Chunk(perPanel);
            foreach (SentStream[] set in common.Concat(sent.Where(stream => !stream.IsCommon).Chunk(perPanel)))
            {
                yield return (slot, set);
            }
        }
    }

    private static string Heading(Problem problem, SentStream[] streams)
    {
        SentStream first = streams[0];
        string kind = first.IsCommon ? "common" : "private";
        string name =
            streams.Length > 1 ? Plural.Of(streams.Length, $"{kind} stream") : $"Stream {first.Index}, {kind}";
        double percent = 100 * streams.Sum(stream => stream.Power) / problem.TotalPower;
        string rate = Numbers.Plain(streams.Sum(stream => stream.Rate));
        string owners = Users(streams.SelectMany(stream => stream.Owners));
        string decoders = first.IsCommon ? $"; decoded by {Users(streams.SelectMany(stream => stream.Decoders))}" : "";
        return $"{name}: {percent:G3}% of the power, {rate} bit/s/Hz for {owners}{decoders}";
    }

    private static string Users(IEnumerable<int> users)
    {
        const int MaxLetters = 40;
        int[] rising = [.. users.Distinct().Order()];
        string list = NumberList.Of(rising);
        return rising.Length switch
        {
            0 => "no user",
            1 => $"user {list}",
            _ => list.Length > MaxLetters ? $"{rising.Length} users" : $"users {list}",
        };
    }
}
