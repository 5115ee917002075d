namespace Noma.Formats;

/// <summary>Checks the sizes that a file claims before anything is allocated for them.</summary>
internal static class ArraySize
{
    public const long MaxBytes = 1L << 31;
    public const int MaxAxes = 64;

    /// <summary>Deflate cannot shrink data by more than this factor.</summary>
    public const int MaxDeflateRatio = 1032;

    /// <summary>The number of entries, held at <see cref="long.MaxValue"/> where it would overflow.</summary>
    public static long Count(IEnumerable<long> shape) =>
        shape.Aggregate(1L, (product, length) => (long)Int128.Min((Int128)product * length, long.MaxValue));

    /// <summary>
    /// Returns the number of entries if they fit both the limit and the bytes that the file has for them.
    /// </summary>
    public static long Require(IReadOnlyList<long> shape, int entryBytes, long availableBytes)
    {
        long count = Count(shape);
        double bytes = (double)count * entryBytes;
        if (bytes > MaxBytes || count > Array.MaxLength)
        {
            throw TooLarge($"An array of {Format(shape)} ({bytes / (1 << 30):0.###} GiB)");
        }

        if (bytes > availableBytes)
        {
            throw ArrayFileException.Damaged(
                $"an array of {Format(shape)} needs {bytes:0} bytes, but at most {Math.Max(availableBytes, 0)} are "
                    + "there"
            );
        }

        return count;
    }

    public static ArrayFileException TooLarge(string subject) =>
        new(
            $"{subject} is past the limit of 2 GiB of data after decompression. "
                + "Save a part of it, or use single precision."
        );

    public static string Format(IReadOnlyList<long> shape) => shape.Count == 0 ? "1" : string.Join(" x ", shape);
}
