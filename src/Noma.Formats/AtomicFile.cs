using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Noma.Formats;

/// <summary>Replaces a file whole or not at all, so that a crash or a full disk never leaves half of one.</summary>
internal static class AtomicFile
{
    // On Windows, virus scanners and indexers hold a new file for an instant.
    private static readonly int MaxReplaceAttempts = OperatingSystem.IsWindows() ? 5 : 1;

    /// <summary>
    /// Writes through a seekable stream, which <paramref name="write"/> may close. Missing folders are created.
    /// </summary>
    /// <exception cref="OutputFileException">The file cannot be created or replaced.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(target) ?? throw new IOException($"'{path}' does not name a file.");

        // Beside the target, because a rename is atomic only within one file system.
        string temporary = TemporaryIn(folder);
        FileStream stream = Create(path, folder, temporary);
        try
        {
            using (stream)
            {
                write(stream);
            }

            Replace(path, temporary);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>A hidden name that nothing else has.</summary>
    public static string TemporaryIn(string folder) => Path.Combine(folder, $".noma-{Guid.NewGuid():N}.tmp");

    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private static FileStream Create(string path, string folder, string temporary)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        }
        catch (Exception error) when (FileFault.IsRefusal(error))
        {
            string reason =
                error is UnauthorizedAccessException ? "its folder is not yours to write to" : error.Message;
            throw new OutputFileException(path, reason.Replace(temporary, path, StringComparison.Ordinal), error);
        }
    }

    private static void Replace(string path, string temporary)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                using (SafeFileHandle handle = File.OpenHandle(temporary, FileMode.Open, FileAccess.Write))
                {
                    RandomAccess.FlushToDisk(handle);
                }

                File.Move(temporary, path, overwrite: true);
                return;
            }
            catch (Exception error) when (FileFault.IsRefusal(error))
            {
                if (attempt == MaxReplaceAttempts)
                {
                    throw new OutputFileException(path, FileFault.WhyKept(path, error), error);
                }

                Thread.Sleep(50 * attempt);
            }
        }
    }
}
