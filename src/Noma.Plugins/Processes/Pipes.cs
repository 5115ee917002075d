using System.IO.Pipes;

namespace Noma.Plugins.Processes;

/// <summary>
/// Two pipes that a child opens as files, which is all that MATLAB can. Its standard output stays free for printing.
/// </summary>
internal sealed class Pipes : IDisposable
{
    public Pipes()
    {
        (Requests, RequestPath) = Create(PipeDirection.Out);
        (Replies, ReplyPath) = Create(PipeDirection.In);
    }

    public PipeStream Requests { get; }

    public PipeStream Replies { get; }

    public string RequestPath { get; }

    public string ReplyPath { get; }

    /// <summary>Once the child has its ends, ours of them must go, or its death would not close the pipes.</summary>
    public void HandOver()
    {
        (Requests as AnonymousPipeServerStream)?.DisposeLocalCopyOfClientHandle();
        (Replies as AnonymousPipeServerStream)?.DisposeLocalCopyOfClientHandle();
    }

    /// <summary>A named pipe is of use only once the child has opened it.</summary>
    public void AwaitChild(CancellationToken childEnded)
    {
        foreach (NamedPipeServerStream pipe in new[] { Requests, Replies }.OfType<NamedPipeServerStream>())
        {
            if (!pipe.IsConnected)
            {
                pipe.WaitForConnectionAsync(childEnded).GetAwaiter().GetResult();
            }
        }
    }

    public void Dispose()
    {
        Requests.Dispose();
        Replies.Dispose();
    }

    private static (PipeStream Pipe, string Path) Create(PipeDirection direction)
    {
        if (OperatingSystem.IsWindows())
        {
            string name = $"noma-{Guid.NewGuid():N}";
            const PipeOptions Options = PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly;
            return (
                new NamedPipeServerStream(name, direction, 1, PipeTransmissionMode.Byte, Options),
                $@"\\.\pipe\{name}"
            );
        }

        AnonymousPipeServerStream pipe = new(direction, HandleInheritability.Inheritable);
        return (pipe, $"/dev/fd/{pipe.GetClientHandleAsString()}");
    }
}
