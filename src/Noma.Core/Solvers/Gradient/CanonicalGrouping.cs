using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// A grouping in a form that is equal for equivalent ones. Beams are numbered by the strength of their strongest user,
/// and any other user without a minimum rate is left unserved, because they get no power whichever group they are in.
/// </summary>
internal sealed class CanonicalGrouping : IEquatable<CanonicalGrouping>
{
    public const int Unserved = -1;

    private readonly int[] _beamOf;
    private readonly int[] _strongestFirst;
    private readonly int[] _sizes;
    private readonly double[] _minSinr;

    [MethodImpl(Jit.Kernel)]
    public CanonicalGrouping(int[] wanted, int beams, int[] strongestFirst, double[] minSinr)
    {
        (_strongestFirst, _minSinr) = (strongestFirst, minSinr);
        (_beamOf, _sizes) = (new int[wanted.Length], new int[beams]);
        int[] renamed = new int[beams];
        Array.Fill(renamed, Unserved);
        int named = 0;
        foreach (int k in strongestFirst)
        {
            _beamOf[k] =
                wanted[k] == Unserved ? Unserved
                : renamed[wanted[k]] == Unserved ? renamed[wanted[k]] = named++
                : minSinr[k] > 0 ? renamed[wanted[k]]
                : Unserved;
            if (_beamOf[k] != Unserved)
            {
                _sizes[_beamOf[k]]++;
            }
        }
    }

    /// <summary>Fresh lists of each beam's users, the strongest first.</summary>
    [MethodImpl(Jit.Kernel)]
    public int[][] Groups()
    {
        int[][] groups = new int[_sizes.Length][];
        int[] seated = new int[_sizes.Length];
        foreach (int k in _strongestFirst)
        {
            if (_beamOf[k] is var m and not Unserved)
            {
                (groups[m] ??= new int[_sizes[m]])[seated[m]++] = k;
            }
        }

        return groups;
    }

    /// <summary>
    /// The grouping with one user in another group, or in none. A beam that they leave empty goes to an unserved user.
    /// Null if there is no such user, or a minimum rate would be unserved.
    /// </summary>
    public CanonicalGrouping? Move(int user, int beam) =>
        _beamOf[user] == Unserved || _sizes[_beamOf[user]] > 1 ? With(user, beam, user, beam)
        : Array.FindIndex(_strongestFirst, k => _beamOf[k] == Unserved) is var place and >= 0
            ? With(user, beam, _strongestFirst[place], _beamOf[user])
        : null;

    /// <summary>The grouping with two users in each other's place; null if that leaves a minimum rate unserved.</summary>
    public CanonicalGrouping? Swap(int user, int other) => With(user, _beamOf[other], other, _beamOf[user]);

    public bool Equals(CanonicalGrouping? other) => other is not null && _beamOf.AsSpan().SequenceEqual(other._beamOf);

    public override bool Equals(object? obj) => Equals(obj as CanonicalGrouping);

    [MethodImpl(Jit.Kernel)]
    public override int GetHashCode()
    {
        int hash = 0;
        foreach (int beam in _beamOf)
        {
            hash = hash * 37 + beam;
        }

        return hash;
    }

    [MethodImpl(Jit.Kernel)]
    private CanonicalGrouping? With(int user, int beam, int other, int otherBeam)
    {
        if (
            beam == _beamOf[user]
            || (beam == Unserved && _minSinr[user] > 0)
            || (otherBeam == Unserved && _minSinr[other] > 0)
        )
        {
            return null;
        }

        int[] wanted = [.. _beamOf];
        (wanted[user], wanted[other]) = (beam, otherBeam);
        return new CanonicalGrouping(wanted, _sizes.Length, _strongestFirst, _minSinr);
    }
}
