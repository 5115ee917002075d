using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Noma.Formats.NumPy;

/// <summary>The Python dictionary at the start of a <c>.npy</c> file.</summary>
/// <param name="Dtype">A type code such as <c>&lt;c16</c>; empty for a structured array.</param>
/// <param name="FortranOrder">True where the first axis runs fastest.</param>
/// <param name="Shape">Empty for a scalar.</param>
/// <param name="Size">The number of bytes before the data.</param>
internal sealed partial record NpyHeader(string Dtype, bool FortranOrder, long[] Shape, int Size)
{
    private const int MaxTextBytes = 1 << 20;
    private const int Alignment = 64;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static NpyHeader Read(Stream stream)
    {
        byte[] start = stream.ReadBytes(Magic.Length + 2);
        if (!start.StartsWith(Magic) || start[^2] is < 1 or > 3)
        {
            throw ArrayFileException.Damaged("the data is not in .npy version 1, 2 or 3");
        }

        int lengthBytes = start[^2] == 1 ? 2 : 4;
        uint length = StreamReading.ToUInt32([.. stream.ReadBytes(lengthBytes), 0, 0], bigEndian: false);
        string text = length <= MaxTextBytes ? Encoding.UTF8.GetString(stream.ReadBytes((int)length)) : "";
        Match dtype = DtypeEntry().Match(text);
        Match order = OrderEntry().Match(text);
        Match shape = ShapeEntry().Match(text);
        CaptureCollection axes = shape.Groups[1].Captures;

        // Without the closing line break the length is wrong, and every number would be read from the wrong place.
        bool whole = dtype.Success && order.Success && shape.Success && text.EndsWith('\n');
        if (!whole || axes.Count > ArraySize.MaxAxes)
        {
            throw ArrayFileException.Damaged("the .npy header cannot be understood");
        }

        long[] lengths = [.. axes.Select(axis => long.Parse(axis.Value, CultureInfo.InvariantCulture))];
        bool fortranOrder = order.Groups[1].Value == "True";
        return new(dtype.Groups[1].Value, fortranOrder, lengths, Size: start.Length + lengthBytes + (int)length);
    }

    public static void Write(Stream stream, string dtype, IEnumerable<int> shape)
    {
        string lengths = string.Concat(shape.Select(length => $"{length},"));
        string text = $"{{'descr': '{dtype}', 'fortran_order': False, 'shape': ({lengths}), }}";
        int unpadded = Magic.Length + 4 + text.Length + 1;
        text += new string(' ', -unpadded & (Alignment - 1)) + "\n";
        stream.Write([.. Magic, 1, 0, (byte)text.Length, (byte)(text.Length >> 8), .. Encoding.ASCII.GetBytes(text)]);
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*(?:['"]([!-&(-~]{1,32}?)['"]|\[)""")]
    private static partial Regex DtypeEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,18})L?\s*(?:,|(?=\))))*\s*\)""")]
    private static partial Regex ShapeEntry();
}
