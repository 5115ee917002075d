using System.Text.RegularExpressions;
using Noma.Formats.Matlab;
using Noma.Formats.NumPy;

namespace Noma.Formats;

/// <summary>Writes named arrays for MATLAB, Octave and Python.</summary>
internal static partial class ArrayFileWriter
{
    /// <summary>
    /// Writes MAT level 5 or <c>.npz</c>, as the extension says, and replaces the file whole or not at all.
    /// </summary>
    /// <exception cref="ArrayFileException">
    /// The extension is neither, or an array is too large for a MAT file.
    /// </exception>
    public static void Write(string path, IReadOnlyList<OutputArray> arrays)
    {
        string[] names = [.. arrays.Select(array => array.Name)];
        if (!names.All(name => MatlabIdentifier().IsMatch(name)) || names.Distinct().Count() < names.Length)
        {
            throw new ArgumentException(
                $"These must be distinct MATLAB identifiers: {string.Join(", ", names)}.",
                nameof(arrays)
            );
        }

        Action<Stream, IReadOnlyList<OutputArray>> write = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".MAT" => Mat5Writer.Write,
            ".NPZ" => NpzWriter.Write,
            _ => throw new ArrayFileException($"'{path}' must end in .mat or .npz."),
        };
        AtomicFile.Write(path, stream => write(stream, arrays));
    }

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_]{0,62}\z")]
    private static partial Regex MatlabIdentifier();
}
