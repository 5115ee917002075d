using System.Numerics;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>A loaded array seen as realization × user × antenna, without rearranging it.</summary>
internal sealed class ChannelArray
{
    private readonly NumericArray _array;
    private readonly long _origin;
    private readonly long _realizationStride;
    private readonly long _userStride;
    private readonly long _antennaStride;
    private readonly long? _reimStride;

    public ChannelArray(NumericArray array, AxisLayout layout)
    {
        long Stride(int axis) => array.Strides.ElementAtOrDefault(axis);
        long? StrideOf(string role) => layout.AxisOf(role) is { } axis ? Stride(axis) : null;

        _array = array;
        _origin = layout.Roles.Select((role, axis) => (AxisLayout.PickedIndex(role) ?? 0) * Stride(axis)).Sum();
        _realizationStride = StrideOf(AxisLayout.Realization) ?? 0;
        _userStride = StrideOf(AxisLayout.User) ?? 0;
        _antennaStride = StrideOf(AxisLayout.Antenna) ?? 0;
        _reimStride = StrideOf(AxisLayout.Reim);
        Realizations = layout.LengthOf(AxisLayout.Realization) ?? 1;
        Users = layout.LengthOf(AxisLayout.User) ?? 1;
        Antennas = layout.LengthOf(AxisLayout.Antenna) ?? 1;
    }

    public int Realizations { get; }

    public int Users { get; }

    public int Antennas { get; }

    public void Read(int realization, int user, int firstAntenna, Span<Complex> destination)
    {
        long first = Entry(realization, user, firstAntenna);
        if (_reimStride is { } imaginaryOffset)
        {
            _array.ReadPairs(first, _antennaStride, imaginaryOffset, destination);
        }
        else
        {
            _array.Read(first, _antennaStride, destination);
        }
    }

    /// <summary>Where a value stands, in the terms of the program that wrote the file.</summary>
    public string Place(int realization, int user, int antenna, bool fromMatlab)
    {
        long entry = Entry(realization, user, antenna);
        IEnumerable<long> index = _array.Shape.Select((length, axis) => entry / _array.Strides[axis] % length);
        string inFile = _array.PlaceInText?.Invoke(entry)
            ?? (
                fromMatlab
                    ? $"MATLAB index ({string.Join(", ", index.Select(i => i + 1))})"
                    : $"index [{string.Join(", ", index)}]"
            );
        return $"{inFile} ({(Realizations > 1 ? $"realization {realization}, " : "")}user {user}, antenna {antenna}, counting from 0)";
    }

    private long Entry(int realization, int user, int antenna) =>
        _origin + (realization * _realizationStride) + (user * _userStride) + (antenna * _antennaStride);
}
