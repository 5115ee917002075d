using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Noma.Cli;

/// <summary>Standard output that notices when a reader such as `head` has gone, which Console hides.</summary>
internal sealed class PipedOutput : IDisposable
{
    private const int BrokenPipe = 32;

    private readonly Stream _stream = Open();

    public bool IsRead { get; private set; } = true;

    public void WriteLine(string line)
    {
        try
        {
            _stream.Write(Encoding.UTF8.GetBytes(line + Environment.NewLine));
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            IsRead = false;
        }
    }

    public void Dispose() => _stream.Dispose();

    // A FileStream on a file keeps an offset of its own, which would break `>>`.
    private static Stream Open()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            FileStream output = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!output.CanSeek)
            {
                return output;
            }
        }

        return Console.OpenStandardOutput();
    }
}
