using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Noma.Formats;

/// <summary>Replaces a file whole or not at all, so that a crash or a full disk never leaves half of one.</summary>
internal static class AtomicFile
{
    /// <summary>
    /// Writes through a seekable stream, which <paramref name="write"/> may close. Missing folders are created.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(target) ?? throw new IOException($"'{path}' does not name a file.");
        Directory.CreateDirectory(folder);

        // Beside the target, because a rename is atomic only within one file system.
        string temporary = Path.Combine(folder, $".noma-{Guid.NewGuid():N}.tmp");
        try
        {
            using (
                FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16)
            )
            {
                write(stream);
            }

            using (SafeFileHandle handle = File.OpenHandle(temporary, FileMode.Open, FileAccess.Write))
            {
                RandomAccess.FlushToDisk(handle);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
}
