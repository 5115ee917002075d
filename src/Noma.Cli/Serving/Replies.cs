using Noma.Actors;
using Noma.Hosting;
using Noma.Plugins.Frames;

namespace Noma.Cli.Serving;

/// <summary>The messages to the caller. Any thread may send one.</summary>
internal sealed class Replies(Stream output)
{
    private readonly Lock _sending = new();

    /// <summary>Whether they go to a file, where progress would come too late.</summary>
    public bool AreReadLater => output.CanSeek;

    /// <summary>A solution or a block of channels, with how many realizations have been sent of how many.</summary>
    public void Part(object part, int done, int total, TimeSpan took) =>
        Send(
            new()
            {
                ["part"] = part,
                ["done"] = done,
                ["total"] = total,
                ["seconds"] = took.TotalSeconds,
            }
        );

    public void Progress(StudyProgress progress) =>
        Send(
            new()
            {
                ["done"] = progress.Done,
                ["total"] = progress.Total,
                ["seconds_left"] = progress.Left?.TotalSeconds,
            }
        );

    public void Warning(string text) => Send(new() { ["warning"] = text });

    public void Result(object? result) => Send(new() { ["result"] = result });

    public void Error(Exception error) =>
        Send(
            new()
            {
                ["error"] = error is OperationCanceledException ? "stopped early" : ProgramShell.MessageOf(error),
                ["bad_input"] = ProgramShell.IsBadInput(error),
            }
        );

    private void Send(Dictionary<string, object?> message)
    {
        lock (_sending)
        {
            try
            {
                FrameWriter.Write(output, message);
            }
            catch (IOException) when (!output.CanSeek)
            {
                // The caller has gone. The end of the input stops us, and a study must still be stored.
            }
        }
    }
}
