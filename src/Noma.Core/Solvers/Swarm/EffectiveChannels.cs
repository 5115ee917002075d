using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// The effective channels E = HᴴA. With h = x + jy and a = r + js, hᴴa = (Σxr + Σys) + j(Σxs − Σyr).
/// Two columns at a time take three real products each instead of four, by Gauss's
/// Σxs − Σyr = Σ(x − y)(r + s) − Σxr + Σys.
/// </summary>
internal sealed class EffectiveChannels<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private const int MaxUsersPerTile = 6;

    private readonly AnalogNetwork _network = problem.Network;
    private readonly int _users = problem.Users;
    private readonly int _tiles = (problem.Users + MaxUsersPerTile - 1) / MaxUsersPerTile;
    private readonly NativeSpan<ComplexLanes<T>> _effective = memory.Allocate<ComplexLanes<T>>(
        problem.Users * problem.RfChains
    );

    // Each is N × K.
    private readonly NativeSpan<float> _x = memory.Copy(ByAntenna(problem, h => h.Real));
    private readonly NativeSpan<float> _y = memory.Copy(ByAntenna(problem, h => h.Imaginary));
    private readonly NativeSpan<float> _xMinusY = memory.Copy(ByAntenna(problem, h => h.Real - h.Imaginary));

    /// <summary>K × M: entry (k, m) is h_kᴴa_m.</summary>
    [MethodImpl(Jit.Kernel)]
    public NativeSpan<ComplexLanes<T>> Of(NativeSpan<ComplexLanes<T>> analog)
    {
        int m = 0;
        while (m < _network.RfChains)
        {
            // Only columns on the same antennas can share their products.
            bool paired = _network.Architecture == Architecture.FullyConnected && m + 1 < _network.RfChains;
            int k = 0;
            for (int tilesLeft = _tiles; tilesLeft > 0; tilesLeft--)
            {
                // The users are split evenly, since a small tile has too few sums to keep the processor busy.
                int tileUsers = (_users - k) / tilesLeft;
                k += tileUsers switch
                {
                    1 => Tile<One>(analog, k, m, paired),
                    2 => Tile<Two>(analog, k, m, paired),
                    3 => Tile<Three>(analog, k, m, paired),
                    4 => Tile<Four>(analog, k, m, paired),
                    5 => Tile<Five>(analog, k, m, paired),
                    _ => Tile<Six>(analog, k, m, paired),
                };
            }

            m += paired ? 2 : 1;
        }

        return _effective;
    }

    private static IEnumerable<float> ByAntenna(SwarmProblem problem, Func<Complex, double> part) =>
        problem.Channels.Enumerate().Select(h => (float)part(h));

    /// <summary>
    /// Fills E for the users from k on, in column m and, if paired, m + 1. Returns the number of those users.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private int Tile<TUsers>(NativeSpan<ComplexLanes<T>> analog, int k, int m, bool paired)
        where TUsers : struct, ICount
    {
        nint antennas = _network.AntennasPerChain;
        nint chains = _network.RfChains;
        nint users = _users;
        nint columns = paired ? 2 : 1;
        NativeSpan<ComplexLanes<T>> a = analog.Slice(m * antennas, columns * antennas);
        NativeSpan<ComplexLanes<T>> sums = _effective.Slice(k * chains + m, (TUsers.Value - 1) * chains + columns);

        nint start = _network.FirstAntenna(m) * users + k;
        nint length = (antennas - 1) * users + TUsers.Value;
        NativeSpan<float> x = _x.Slice(start, length);
        NativeSpan<float> y = _y.Slice(start, length);
        if (paired)
        {
            NativeSpan<float> xMinusY = _xMinusY.Slice(start, length);
            ProductTile<T, TUsers, PairedX<T>>.Run(x, users, a, antennas, chains, sums);
            ProductTile<T, TUsers, PairedY<T>>.Run(y, users, a, antennas, chains, sums);
            ProductTile<T, TUsers, PairedMixed<T>>.Run(xMinusY, users, a, antennas, chains, sums);
        }
        else
        {
            ProductTile<T, TUsers, SingleX<T>>.Run(x, users, a, antennas, chains, sums);
            ProductTile<T, TUsers, SingleY<T>>.Run(y, users, a, antennas, chains, sums);
        }

        return TUsers.Value;
    }
}
