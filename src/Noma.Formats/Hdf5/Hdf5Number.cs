using PureHDF;

namespace Noma.Formats.Hdf5;

/// <summary>
/// How one entry of a dataset is stored. HDF5 files spell a complex number as a compound of two members.
/// </summary>
internal sealed record Hdf5Number(ElementType Type, bool BigEndian, int RealOffset = 0, int? ImaginaryOffset = null)
{
    public int Parts => ImaginaryOffset is null ? 1 : 2;

    /// <summary>Null where the entries are not numbers.</summary>
    public static Hdf5Number? Of(IH5DataType type)
    {
        if (type.Class != H5DataTypeClass.Compound)
        {
            ElementType? element = type.Class switch
            {
                H5DataTypeClass.FloatingPoint => ElementType.Float(type.Size),
                H5DataTypeClass.FixedPoint => ElementType.Integer(type.Size, type.FixedPoint.IsSigned),
                _ => null,
            };
            return element is null ? null : new(element, Hdf5Internals.IsBigEndian(type));
        }

        CompoundMember[] members = type.Compound.Members;
        CompoundMember? real = Array.Find(members, member => member.Name.ToUpperInvariant() is "R" or "RE" or "REAL");
        CompoundMember? imaginary = Array.Find(members, member =>
            member.Name.ToUpperInvariant() is "I" or "IM" or "IMAG" or "IMAGINARY"
        );
        if (real is null || imaginary is null || Of(real.Type) is not { Parts: 1 } part || Of(imaginary.Type) != part)
        {
            return null;
        }

        int size = part.Type.Size;
        bool packed =
            type.Size == 2 * size
            && Math.Min(real.Offset, imaginary.Offset) == 0
            && Math.Max(real.Offset, imaginary.Offset) == size;
        return packed ? part with { RealOffset = real.Offset / size, ImaginaryOffset = imaginary.Offset / size } : null;
    }
}
