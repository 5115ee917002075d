using System.Runtime.InteropServices;
using System.Text;

namespace Noma.Hosting;

/// <summary>Prints UTF-8. A Windows console keeps its code page after we end, so it gets its own back.</summary>
internal sealed class Utf8Console : IDisposable
{
    // 0 where there is no Windows console.
    private readonly int _codePage = OperatingSystem.IsWindows() ? GetConsoleOutputCP() : 0;

    public Utf8Console() => Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public void Dispose()
    {
        if (_codePage != 0)
        {
            _ = SetConsoleOutputCP(_codePage);
        }
    }

    [DllImport("kernel32")]
    private static extern int GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern int SetConsoleOutputCP(int codePage);
}
