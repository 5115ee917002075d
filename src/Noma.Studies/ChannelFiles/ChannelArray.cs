using System.Numerics;
using Noma.Formats;
using Noma.Formats.Hdf5;

namespace Noma.Studies.ChannelFiles;

/// <summary>A loaded array seen as realization × user × antenna, without rearranging it.</summary>
internal sealed record ChannelArray
{
    private readonly NumericArray _array;
    private readonly long _origin;
    private readonly long _realizationStride;
    private readonly long _userStride;
    private readonly long _antennaStride;
    private readonly long? _reimStride;
    private readonly int _realizationsInFile;
    private readonly int _usersInFile;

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
        _realizationsInFile = layout.LengthOf(AxisLayout.Realization) ?? 1;
        _usersInFile = layout.Users;
        Antennas = layout.Antennas;
        HasRealizationAxis = layout.AxisOf(AxisLayout.Realization) is not null;
    }

    public bool HasRealizationAxis { get; }

    public int Realizations => KeptRealizations?.Length ?? _realizationsInFile;

    public int Users => KeptUsers?.Length ?? _usersInFile;

    public int Antennas { get; }

    public Hdf5Storage? Storage => _array.Storage;

    /// <summary>What an entry that was never written reads as.</summary>
    public Complex Fill
    {
        get
        {
            Complex fill = Storage?.Fill ?? Complex.Zero;
            return _reimStride is null ? fill : new(fill.Real, fill.Real);
        }
    }

    private int[]? KeptRealizations { get; init; }

    private int[]? KeptUsers { get; init; }

    public ChannelArray WithRealizations(IEnumerable<int> kept) =>
        this with
        {
            KeptRealizations = [.. kept.Select(RealizationInFile)],
        };

    public ChannelArray WithUsers(IEnumerable<int> kept) => this with { KeptUsers = [.. kept.Select(UserInFile)] };

    public int RealizationInFile(int realization) => KeptRealizations?[realization] ?? realization;

    public int UserInFile(int user) => KeptUsers?[user] ?? user;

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

    /// <summary>True where every entry of a user's channel is this value.</summary>
    public bool IsAll(Complex value, int realization, int user)
    {
        Span<Complex> entry = stackalloc Complex[1];
        for (int antenna = 0; antenna < Antennas; antenna++)
        {
            Read(realization, user, antenna, entry);
            if (!entry[0].Equals(value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>True where a part of a user's channel lies in a chunk that the file lacks.</summary>
    public bool IsMissing(int realization, int user)
    {
        for (int antenna = 0; Storage is { HasMissingChunks: true } storage && antenna < Antennas; antenna++)
        {
            long entry = Entry(realization, user, antenna);
            if (storage.IsMissing(entry) || (_reimStride is { } offset && storage.IsMissing(entry + offset)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where a value stands, in the terms of the program that wrote the file.</summary>
    public string Place(int realization, int user, int antenna, bool fromMatlab)
    {
        long entry = Entry(realization, user, antenna);
        long[] index = [.. _array.Shape.Select((length, axis) => entry / _array.Strides[axis] % length)];
        string indexed = fromMatlab
            ? $"MATLAB index ({string.Join(", ", index.Select(i => i + 1))})"
            : $"index [{string.Join(", ", index)}]";
        string inFile = _array.PlaceInText?.Invoke(entry) ?? indexed;
        string ofRealization = _realizationsInFile > 1 ? $"realization {RealizationInFile(realization)}, " : "";
        return $"{inFile} ({ofRealization}user {UserInFile(user)}, antenna {antenna}, counting from 0)";
    }

    private long Entry(int realization, int user, int antenna) =>
        _origin
        + (RealizationInFile(realization) * _realizationStride)
        + (UserInFile(user) * _userStride)
        + (antenna * _antennaStride);
}
