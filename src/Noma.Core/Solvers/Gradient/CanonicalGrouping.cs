using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// A grouping in a form that is equal for equivalent ones. Beams are numbered by the strength of their strongest user,
/// and any other user without a minimum rate is left unserved, because they get no power whichever group they are in.
/// </summary>
internal sealed class CanonicalGrouping : IEquatable<CanonicalGrouping>
{
    /// <summary>The beam of a user who is in no group.</summary>
    public const int Unserved = -1;

    private readonly int[] _beamOf;
    private readonly int[] _strongestFirst;
    private readonly int[] _groupSize;
    private readonly double[] _minSinr;

    /// <param name="beamOf">Each user's beam, in any numbering. No beam may be empty.</param>
    /// <param name="beams">M.</param>
    /// <param name="strongestFirst">The users by falling ‖h‖.</param>
    /// <param name="minSinr">η_k.</param>
    [MethodImpl(Jit.Kernel)]
    public CanonicalGrouping(int[] beamOf, int beams, int[] strongestFirst, double[] minSinr)
    {
        _strongestFirst = strongestFirst;
        _minSinr = minSinr;
        _beamOf = new int[beamOf.Length];
        _groupSize = new int[beams];

        int[] newNumber = new int[beams];
        Array.Fill(newNumber, Unserved);
        int numbered = 0;
        foreach (int k in strongestFirst)
        {
            int beam = beamOf[k];
            bool isStrongest = beam != Unserved && newNumber[beam] == Unserved;
            if (isStrongest)
            {
                newNumber[beam] = numbered;
                numbered++;
            }

            bool isServed = isStrongest || (beam != Unserved && minSinr[k] > 0);
            _beamOf[k] = isServed ? newNumber[beam] : Unserved;
            if (isServed)
            {
                _groupSize[_beamOf[k]]++;
            }
        }
    }

    /// <summary>Fresh lists of each beam's users, the strongest first.</summary>
    [MethodImpl(Jit.Kernel)]
    public int[][] Groups()
    {
        int[][] groups = new int[_groupSize.Length][];
        for (int m = 0; m < groups.Length; m++)
        {
            groups[m] = new int[_groupSize[m]];
        }

        int[] filled = new int[groups.Length];
        foreach (int k in _strongestFirst)
        {
            int m = _beamOf[k];
            if (m != Unserved)
            {
                groups[m][filled[m]] = k;
                filled[m]++;
            }
        }

        return groups;
    }

    /// <summary>
    /// The grouping with one user in another group, or in none. A beam that they leave empty goes to the strongest
    /// unserved user. Null if there is no such user, or a minimum rate would be unserved.
    /// </summary>
    public CanonicalGrouping? Move(int user, int beam)
    {
        int oldBeam = _beamOf[user];
        if (oldBeam == Unserved || _groupSize[oldBeam] > 1)
        {
            return Reassign(user, beam, user, beam);
        }

        foreach (int substitute in _strongestFirst)
        {
            if (_beamOf[substitute] == Unserved)
            {
                return Reassign(user, beam, substitute, oldBeam);
            }
        }

        return null;
    }

    /// <summary>
    /// The grouping with two users in each other's place; null if that leaves a minimum rate unserved.
    /// </summary>
    public CanonicalGrouping? Swap(int user, int other) => Reassign(user, _beamOf[other], other, _beamOf[user]);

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

    /// <summary>
    /// Gives two users new beams; null if the first stays where they are, or a minimum rate would be unserved.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private CanonicalGrouping? Reassign(int user, int beam, int other, int otherBeam)
    {
        bool dropsUser = beam == Unserved && _minSinr[user] > 0;
        bool dropsOther = otherBeam == Unserved && _minSinr[other] > 0;
        if (beam == _beamOf[user] || dropsUser || dropsOther)
        {
            return null;
        }

        int[] beamOf = [.. _beamOf];
        beamOf[user] = beam;
        beamOf[other] = otherBeam;
        return new CanonicalGrouping(beamOf, _groupSize.Length, _strongestFirst, _minSinr);
    }
}
