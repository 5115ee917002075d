using Noma.Formats;

namespace Noma.Studies;

/// <summary>Reads a settings file in whatever encoding an editor saved it.</summary>
internal static class SmallTextFile
{
    public static string Read(string path, string kind, int maxBytes)
    {
        try
        {
            // Read rather than measured, since a pipe or a device has no length.
            using FileStream file = File.OpenRead(path);
            byte[] bytes = new byte[maxBytes + 1];
            int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= maxBytes
                ? TextDecoder.Decode(bytes.AsSpan(0, length))
                : throw new InputException($"{path}: the {kind} is larger than the limit of {maxBytes >> 20} MiB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason =
                Directory.Exists(path) ? "it is a folder"
                : File.Exists(path) ? error.Message
                : "there is no such file";
            throw new InputException($"{path}: cannot read the {kind}: {reason}", error);
        }
    }
}
