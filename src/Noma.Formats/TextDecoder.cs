using System.Text;
using System.Text.Unicode;

namespace Noma.Formats;

/// <summary>Turns a text file's bytes into a string, whichever editor or spreadsheet saved it.</summary>
internal static class TextDecoder
{
    private const int SampleBytes = 4096;

    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(bigEndian: true, byteOrderMark: true);
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32 first: its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        Utf32BigEndian,
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>
    /// Follows a byte-order mark; without one, tries UTF-16 and UTF-32, then UTF-8, then Windows-1252.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                // A tool that adds a mark to a marked file leaves two.
                return encoding.GetString(bytes[encoding.Preamble.Length..]).TrimStart('\uFEFF');
            }
        }

        Encoding narrow = Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252;
        Encoding unmarked = WideEncodingOf(bytes) ?? narrow;
        return unmarked.GetString(bytes);
    }

    // Our inputs are mostly ASCII, which a wide encoding pads with zero bytes in fixed places.
    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> sample = bytes[..Math.Min(bytes.Length, SampleBytes)];
        Span<int> zeroExcess = stackalloc int[4];
        for (int i = 0; i < sample.Length; i++)
        {
            zeroExcess[i % 4] += sample[i] == 0 ? 1 : -1;
        }

        return (zeroExcess[0] > 0, zeroExcess[1] > 0, zeroExcess[2] > 0, zeroExcess[3] > 0) switch
        {
            (false, true, true, true) => Encoding.UTF32,
            (true, true, true, false) => Utf32BigEndian,
            (false, true, false, _) => Encoding.Unicode,
            (true, false, _, false) => Encoding.BigEndianUnicode,
            _ => null,
        };
    }
}
