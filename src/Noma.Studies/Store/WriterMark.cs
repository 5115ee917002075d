using System.Net;
using System.Text;
using Noma.Formats;

namespace Noma.Studies.Store;

/// <summary>
/// The file that says which machine writes to a results folder, with a count that rises while the run lives. Locks
/// cannot say so: many shared file systems keep them to one machine.
/// </summary>
internal sealed class WriterMark : IDisposable
{
    public const string FileName = ".writer";

    private const string BootIdFile = "/proc/sys/kernel/random/boot_id";

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(5);

    // Names repeat, as in containers; the id that Linux draws at each boot does not.
    private static readonly string ThisMachine =
        $"{Dns.GetHostName()} {(File.Exists(BootIdFile) ? File.ReadAllText(BootIdFile).Trim() : "")}\n";

    private readonly string _path;
    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread _beating;

    public WriterMark(string folder)
    {
        _path = Path.Combine(folder, FileName);
        Write(0);
        _beating = new Thread(KeepBeating) { IsBackground = true, Name = "writer mark" };
        _beating.Start();
    }

    public static bool IsOfThisMachine(string folder) => IsOurs(Read(folder));

    /// <summary>
    /// The other machine whose run is using the folder, or null. It watches the count, since clocks may differ, and so
    /// takes a few seconds where that run was killed.
    /// </summary>
    public static string? LiveElsewhere(string folder)
    {
        string first = Read(folder);
        if (first.Length == 0 || IsOurs(first))
        {
            return null;
        }

        TimeSpan step = Beat / 4;
        for (TimeSpan waited = TimeSpan.Zero; waited < Silence; waited += step)
        {
            Thread.Sleep(step);
            string now = Read(folder);
            if (now != first)
            {
                return now.Length > 0 ? now.Split(' ')[0] : null;
            }
        }

        return null;
    }

    public void Dispose()
    {
        _ended.Set();
        _beating.Join();
        try
        {
            File.Delete(_path);
        }
        catch (Exception error) when (FileFault.IsRefusal(error))
        {
            // As after a kill, the count stands still.
        }
    }

    private static bool IsOurs(string mark) => mark.StartsWith(ThisMachine, StringComparison.Ordinal);

    /// <summary>Empty if there is none.</summary>
    private static string Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            // Usually there is none, and a process's first exception is slow.
            return File.Exists(path) ? Encoding.UTF8.GetString(SharedFile.Head(path, 512)) : "";
        }
        catch (Exception error) when (FileFault.IsRefusal(error))
        {
            // Its run has just removed it.
            return "";
        }
    }

    private void KeepBeating()
    {
        for (long count = 1; !_ended.Wait(Beat); count++)
        {
            Write(count);
        }
    }

    /// <summary>In place and closed each time, which is when NFS shows a change to other machines.</summary>
    private void Write(long count)
    {
        try
        {
            using FileStream file = new(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            file.Write(Encoding.UTF8.GetBytes($"{ThisMachine}{count}\n"));
            file.SetLength(file.Position);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a mark, readers take a copy. The store itself reports a full disk.
        }
    }
}
