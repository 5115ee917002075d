namespace Noma.Formats;

/// <summary>
/// A file that cannot be read or written. The message is meant for the user; a reader's leaves the file's name to the
/// caller.
/// </summary>
internal sealed class ArrayFileException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static ArrayFileException Damaged(string detail, Exception? cause = null) =>
        new($"The file is truncated or damaged: {detail.TrimEnd('.')}. Copy or save it again.", cause);
}
