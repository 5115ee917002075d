using System.Numerics;
using System.Runtime.CompilerServices;

namespace Noma.Formats;

/// <summary>A type of real number that files store.</summary>
internal sealed class ElementType
{
    public static readonly ElementType Float16 = Of<Half>();
    public static readonly ElementType Float32 = Of<float>();
    public static readonly ElementType Float64 = Of<double>();
    public static readonly ElementType Int8 = Of<sbyte>();
    public static readonly ElementType Int16 = Of<short>();
    public static readonly ElementType Int32 = Of<int>();
    public static readonly ElementType Int64 = Of<long>();
    public static readonly ElementType UInt8 = Of<byte>();
    public static readonly ElementType UInt16 = Of<ushort>();
    public static readonly ElementType UInt32 = Of<uint>();
    public static readonly ElementType UInt64 = Of<ulong>();

    private readonly Func<int, NumberBuffer> _allocate;

    private ElementType(int size, Func<int, NumberBuffer> allocate)
    {
        Size = size;
        _allocate = allocate;
    }

    public int Size { get; }

    public static ElementType? Float(int size) => Array.Find([Float16, Float32, Float64], type => type.Size == size);

    public static ElementType? Integer(int size, bool signed)
    {
        ElementType[] types = signed ? [Int8, Int16, Int32, Int64] : [UInt8, UInt16, UInt32, UInt64];
        return Array.Find(types, type => type.Size == size);
    }

    public NumberBuffer Allocate(long count)
    {
        if (count > Array.MaxLength)
        {
            throw ArraySize.TooLarge($"An array of {count} numbers");
        }

        return _allocate((int)count);
    }

    public NumberBuffer Read(Stream stream, long count, bool bigEndian)
    {
        NumberBuffer buffer = Allocate(count);
        buffer.Fill(stream);
        buffer.ToMachineOrder(bigEndian);
        return buffer;
    }

    private static ElementType Of<T>()
        where T : unmanaged, INumberBase<T> => new(Unsafe.SizeOf<T>(), count => new NumberBuffer<T>(new T[count]));
}
