namespace Noma.Studies.Store;

/// <summary>Reads a file that another machine may be writing or removing, without getting in its way.</summary>
internal static class SharedFile
{
    /// <summary>Null if there is no such file.</summary>
    public static FileStream? Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Up to so many of its first bytes; none if there is no such file.</summary>
    public static byte[] Head(string path, int length)
    {
        using FileStream? file = Open(path);
        byte[] bytes = new byte[length];
        int read = file?.ReadAtLeast(bytes, length, throwOnEndOfStream: false) ?? 0;
        return bytes[..read];
    }
}
