using Noma.Core.Evaluation;
using Noma.Hosting;
using Noma.Studies;

namespace Noma.Cli.Solving;

/// <summary>A transmission's slots and streams, with a row for each user that a stream carries data to.</summary>
internal static class StreamTable
{
    private static readonly string[] Headings =
    [
        "slot",
        "time",
        "stream",
        "power",
        "stream's rate",
        "to user",
        "part",
        "delivers",
        "decoded by",
    ];

    public static string Of(SentStream[][] slots, bool sharesTime)
    {
        bool hasParts = slots.SelectMany(streams => streams).Any(HasParts);
        List<string[]> rows = [];
        foreach ((int slot, SentStream[] streams) in slots.Index())
        {
            string[] ofSlot = sharesTime ? [$"{slot}", Percent(streams[0].Slot.Share)] : ["", ""];
            foreach (SentStream stream in streams)
            {
                string name = stream.IsCommon ? $"{stream.Index} (common)" : $"{stream.Index}";
                string[] ofStream = [name, $"{stream.Power:G5}", $"{stream.Rate:F3}"];
                bool isOwnersAlone = !stream.IsCommon && stream.Owners.Any();
                string decoders = isOwnersAlone ? "" : NumberList.Of(stream.Decoders);
                foreach (string[] ofOwner in OwnerCells(stream, hasParts).DefaultIfEmpty(["nobody", "", ""]))
                {
                    rows.Add([.. ofSlot, .. ofStream, .. ofOwner, decoders]);

                    // What holds for several rows stands in the first.
                    ofSlot = ["", ""];
                    ofStream = ["", "", ""];
                    decoders = "";
                }
            }
        }

        return TextTable.Of(Headings, rows);
    }

    public static string Percent(double share) => $"{100 * share:G3}%";

    private static bool HasParts(SentStream stream) =>
        stream.IsCommon || stream.Owners.Any(user => stream.PartOf(user) < 1);

    private static IEnumerable<string[]> OwnerCells(SentStream stream, bool hasParts) =>
        stream.Owners.Select<int, string[]>(user =>
            [$"{user}", hasParts ? Percent(stream.PartOf(user)) : "", $"{stream.DeliveredTo(user):F3}"]
        );
}
