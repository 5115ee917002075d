namespace Noma.Plugins;

/// <summary>Tells in microseconds whether a file may have changed.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written)
{
    public static FileStamp Of(string path)
    {
        FileInfo file = new(path);
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            file = new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path);
        }

        return file.Exists ? new FileStamp(file.Length, file.LastWriteTimeUtc) : default;
    }
}
