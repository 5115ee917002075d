namespace Noma.Formats.Matlab;

/// <summary>How a level 5 data element is stored (miINT8 and so on).</summary>
internal enum Mat5Type : uint
{
    Int8 = 1,
    UInt8 = 2,
    Int16 = 3,
    UInt16 = 4,
    Int32 = 5,
    UInt32 = 6,
    Single = 7,
    Double = 9,
    Int64 = 12,
    UInt64 = 13,
    Matrix = 14,
    Compressed = 15,
    Utf16 = 17,
    Utf32 = 18,
}

/// <summary>What a level 5 array is (mxCELL_CLASS and so on). The numeric classes run from Double to UInt64.</summary>
internal enum Mat5Class : byte
{
    Cell = 1,
    Struct = 2,
    Object = 3,
    Char = 4,
    Sparse = 5,
    Double = 6,
    UInt8 = 9,
    Int64 = 14,
    UInt64 = 15,
    Function = 16,
    Opaque = 17,
}

/// <summary>Constants of MAT level 5 that reading and writing share.</summary>
internal static class Mat5Layout
{
    public const int HeaderBytes = 128;
    public const int TagBytes = 8;
    public const uint LogicalFlag = 0x200;
    public const uint ComplexFlag = 0x800;

    public static int Padding(long bytes) => (int)(-bytes & 7);
}
