using System.Numerics;
using System.Runtime.InteropServices;

namespace Noma.Formats.NumPy;

/// <summary>Writes a complex <c>.npy</c> piece by piece, so that it may be larger than the memory.</summary>
internal static class NpyWriter
{
    /// <param name="path">Replaced whole or not at all.</param>
    /// <param name="shape">Of the whole array.</param>
    /// <param name="pieces">Its entries in turn, with the last axis running fastest.</param>
    public static void Write(string path, IReadOnlyList<int> shape, IEnumerable<Complex[]> pieces) =>
        AtomicFile.Write(path, stream =>
        {
            NpyHeader.Write(stream, BitConverter.IsLittleEndian ? "<c16" : ">c16", shape);
            foreach (Complex[] piece in pieces)
            {
                stream.Write(MemoryMarshal.AsBytes(piece.AsSpan()));
            }
        });
}
