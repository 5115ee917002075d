using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Swarm;

/// <summary>
/// E = HᴴA. With h = x + jy and a = r + js, hᴴa = (Σxr + Σys) + j(Σxs − Σyr). Two columns at a time take three real products
/// each instead of four, since Σxs − Σyr = Σ(x − y)(r + s) − Σxr + Σys (Gauss).
/// </summary>
internal sealed unsafe class EffectiveChannels<T>(SwarmProblem problem, AlignedMemory memory)
    where T : unmanaged, ILanes<T>
{
    private const int MaxUsers = 6;

    private readonly AnalogNetwork _network = problem.Network;
    private readonly int _users = problem.Users;
    private readonly int _tiles = (problem.Users + MaxUsers - 1) / MaxUsers;
    private readonly ComplexLanes<T>* _effective = memory.Take<ComplexLanes<T>>(
        problem.Users * problem.Network.RfChains
    );

    // Three planes of antenna × user: x, y and x − y.
    private readonly float* _channels = memory.Copy(
        new Func<Complex, double>[] { h => h.Real, h => h.Imaginary, h => h.Real - h.Imaginary }.SelectMany(part =>
            problem.Channels.Enumerate().Select(h => (float)part(h))
        )
    );

    /// <summary>Entry k·M + m is h_kᴴa_m.</summary>
    [MethodImpl(Jit.Kernel)]
    public ComplexLanes<T>* Of(ComplexLanes<T>* analog)
    {
        for (int m = 0; m < _network.RfChains; )
        {
            bool paired = _network.Architecture == Architecture.FullyConnected && m + 1 < _network.RfChains;

            // The users are split evenly, since a tile of few waits on its own sums.
            for (int k = 0, tiles = _tiles; tiles > 0; tiles--)
            {
                k += ((_users - k) / tiles) switch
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

    [MethodImpl(Jit.Kernel)]
    private int Tile<TUsers>(ComplexLanes<T>* analog, int k, int m, bool paired)
        where TUsers : struct, ICount
    {
        nint length = _network.AntennasPerChain,
            chains = _network.RfChains,
            plane = _network.Antennas * _users;
        float* x = _channels + _network.FirstAntenna(m) * _users + k;
        ComplexLanes<T>* a = analog + m * length,
            sums = _effective + k * chains + m;
        if (paired)
        {
            ProductTile<T, TUsers, PairedX<T>>.Run(x, _users, a, length, chains, sums);
            ProductTile<T, TUsers, PairedY<T>>.Run(x + plane, _users, a, length, chains, sums);
            ProductTile<T, TUsers, PairedMixed<T>>.Run(x + 2 * plane, _users, a, length, chains, sums);
        }
        else
        {
            ProductTile<T, TUsers, SingleX<T>>.Run(x, _users, a, length, chains, sums);
            ProductTile<T, TUsers, SingleY<T>>.Run(x + plane, _users, a, length, chains, sums);
        }

        return TUsers.Value;
    }
}
