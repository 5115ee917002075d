using Noma.Core.Evaluation;
using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using OxyPlot;

namespace Noma.Reports.Solutions;

/// <summary>The patterns of some streams of one slot, each with the users who decode it.</summary>
/// <param name="streams">A single one also shows the slot's other users, who hear it as noise.</param>
/// <param name="patterns">One for each stream.</param>
/// <param name="directions">The sample of each user's strongest direction.</param>
internal sealed class StreamDrawing(IReadOnlyList<SentStream> streams, AngularSpectrum[] patterns, int[] directions)
{
    /// <summary>The <see cref="UserMarks"/> of a private stream, and of a common one.</summary>
    public const int PrivateLook = 0;
    public const int CommonLook = 1;

    public void Paint(Canvas canvas, Projection project, Scale gains, double lineWidth)
    {
        ScreenPoint At(int stream, int user) => BeamDrawing.PointOf(patterns[stream], directions[user], project);

        foreach ((int index, AngularSpectrum pattern) in patterns.Index())
        {
            BeamDrawing.DrawPattern(canvas, pattern, project, LookOf(index), lineWidth);
        }

        (int Stream, int User)[] decodings =
        [
            .. streams.SelectMany((stream, index) => stream.Decoders.Select(user => (index, user))),
        ];
        IEnumerable<(int, ScreenPoint)> numbered = decodings
            .DistinctBy(decoding => decoding.User)
            .Select(decoding => (decoding.User, At(decoding.Stream, decoding.User)));
        UserMarks.Number(canvas, numbered, project(0, gains.Maximum), project(180, gains.Maximum));

        foreach (int user in Bystanders())
        {
            Marker.Cross.Draw(canvas, At(0, user), Style.Ink, 0.8);
        }

        foreach ((int stream, int user) in decodings)
        {
            UserMarks.Draw(canvas, At(stream, user), LookOf(stream), filled: streams[stream].PartOf(user) > 0);
        }
    }

    private int LookOf(int index) => index + (streams[0].IsCommon ? CommonLook : PrivateLook);

    private IEnumerable<int> Bystanders() =>
        streams is [SentStream only]
            ? Enumerable
                .Range(0, directions.Length)
                .Where(user => only.Slot.Decodes[user].Any(stream => only.Slot.Power[stream] > 0))
                .Except(only.Decoders)
            : [];
}
