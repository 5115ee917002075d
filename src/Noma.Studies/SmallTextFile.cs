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
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            byte[] bytes = new byte[maxBytes + 1];
            int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (length > maxBytes)
            {
                throw new InputException($"{path}: the {kind} is larger than the limit of {maxBytes >> 20} MiB");
            }

            return TextDecoder.Decode(bytes.AsSpan(0, length));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot read the {kind}: {Reason(path, error)}", error);
        }
    }

    private static string Reason(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "it is a folder";
        }

        return File.Exists(path) ? error.Message : "there is no such file";
    }
}
