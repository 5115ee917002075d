using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Picks a few moves for each user out of all moves of one user, swaps of two and changes of a head. Its estimate takes
/// the loss as a sum of one term for each user, at the present prices: weight · c for a member of a group, and
/// weight · ln c for its head.
/// </summary>
internal sealed class MoveCandidates(UnconstrainedBeams beams, AmplitudeModel model)
{
    // The lengths of the three short lists, for each user.
    private const int SinglesPerUser = 2;
    private const int SwapsPerUser = 3;
    private const int NewHeadsPerUser = 1;

    private readonly int _users = beams.Channels.Users;
    private readonly double[] _minSinr = beams.Channels.MinSinr;
    private readonly int[] _beamOf = new int[beams.Channels.Users];
    private readonly double[] _cost = new double[beams.Channels.Users];

    /// <summary>∂L/∂ln c_k: a member's term, or a head's weight.</summary>
    private readonly double[] _term = new double[beams.Channels.Users];

    /// <summary>The terms of the members before each user in SIC order, and half their own.</summary>
    private readonly double[] _earlierTerms = new double[beams.Channels.Users];

    // K × M: each user as a member on each other beam, and the estimated change of the loss.
    private readonly Placement[,] _placement = new Placement[beams.Channels.Users, beams.Count];
    private readonly double[,] _estimate = new double[beams.Channels.Users, beams.Count];

    /// <summary>For groups in SIC order, to whose beams the model has just been fitted.</summary>
    public Move[] For(int[][] groups)
    {
        MeasureTerms(groups);
        PlaceEverywhere(groups);
        return [.. Singles(), .. Swaps(), .. NewHeads(groups)];
    }

    [MethodImpl(Jit.Inline)]
    private static double Total(in Placement member, double weight) => member.AddedBurden + weight * member.Cost;

    [MethodImpl(Jit.Kernel)]
    private void MeasureTerms(int[][] groups)
    {
        Array.Fill(_beamOf, CanonicalGrouping.Unserved);
        Array.Clear(_term);
        for (int m = 0; m < groups.Length; m++)
        {
            double earlier = 0;
            foreach (int k in groups[m])
            {
                _beamOf[k] = m;
                _cost[k] = model.Cost(k, m);
                _term[k] = Math.Abs(beams.Loss.Prices[m][k]) * beams.Amplitudes.Power(m, k) / 2;
                _earlierTerms[k] = earlier + _term[k] / 2;
                earlier += k == groups[m][0] ? 0 : _term[k];
            }
        }
    }

    /// <summary>A user keeps their weight, and their minimum rate multiplies the earlier members' by 1 + η.</summary>
    [MethodImpl(Jit.Kernel)]
    private void PlaceEverywhere(int[][] groups)
    {
        for (int k = 0; k < _users; k++)
        {
            bool canMove = _beamOf[k] != CanonicalGrouping.Unserved && _minSinr[k] > 0;
            double weight = _term[k] / _cost[k];
            double growth = PortableMath.LogOnePlus(_minSinr[k]);
            for (int m = 0; m < groups.Length; m++)
            {
                _estimate[k, m] = double.PositiveInfinity;
                if (canMove && m != _beamOf[k])
                {
                    _placement[k, m] = model.AsMember(k, m, weight);
                    double addedEarlier = EarlierTermsAt(_cost[k], groups[m]) - _earlierTerms[k];
                    _estimate[k, m] = Total(_placement[k, m], weight) - _term[k] + growth * addedEarlier;
                }
            }
        }
    }

    /// <summary>Those of the group's member whose cost is nearest to this one.</summary>
    [MethodImpl(Jit.Inline)]
    private double EarlierTermsAt(double cost, int[] group)
    {
        int place = 1;
        while (place + 1 < group.Length && _cost[group[place]] * _cost[group[place + 1]] < cost * cost)
        {
            place++;
        }

        return place < group.Length ? _earlierTerms[group[place]] : 0;
    }

    [MethodImpl(Jit.Kernel)]
    private Move[] Singles()
    {
        ShortList best = new(SinglesPerUser * _users);
        for (int k = 0; k < _users; k++)
        {
            for (int m = 0; m < beams.Count; m++)
            {
                best.Offer(_estimate[k, m], _placement[k, m]);
            }
        }

        return best.Moves();
    }

    [MethodImpl(Jit.Kernel)]
    private Move[] Swaps()
    {
        ShortList best = new(SwapsPerUser * _users);
        for (int k = 0; k < _users; k++)
        {
            for (int other = 0; other < k; other++)
            {
                int beam = _beamOf[other];
                int otherBeam = _beamOf[k];
                if (beam != CanonicalGrouping.Unserved && otherBeam != CanonicalGrouping.Unserved)
                {
                    double estimate = _estimate[k, beam] + _estimate[other, otherBeam];
                    best.Offer(estimate, _placement[k, beam], _placement[other, otherBeam]);
                }
            }
        }

        return best.Moves();
    }

    private Move[] NewHeads(int[][] groups)
    {
        ShortList best = new(NewHeadsPerUser * _users);
        for (int m = 0; m < groups.Length; m++)
        {
            OfferNewHeads(groups, m, best);
        }

        return best.Moves();
    }

    /// <summary>Another user leads beam m. Its head joins that user's group, or else the cheapest.</summary>
    [MethodImpl(Jit.Kernel)]
    private void OfferNewHeads(int[][] groups, int m, ShortList best)
    {
        int head = groups[m][0];
        double weight = _minSinr[head] * WeightPerSinr(groups[m]);
        Placement[] demoted = new Placement[groups.Length];
        int cheapest = 0;
        for (int beam = 0; beam < groups.Length; beam++)
        {
            demoted[beam] = _minSinr[head] > 0 ? model.AsMember(head, beam, weight) : model.Unserved(head);
            cheapest = Total(demoted[beam], weight) < Total(demoted[cheapest], weight) ? beam : cheapest;
        }

        for (int k = 0; k < _users; k++)
        {
            int beam = _beamOf[k] == CanonicalGrouping.Unserved ? cheapest : _beamOf[k];
            if (groups[beam][0] == k)
            {
                continue;
            }

            Placement promoted = model.AsHead(k, m, _term[head]);
            double estimate =
                promoted.AddedBurden + _term[head] * PortableMath.Log(promoted.Cost / _cost[head]) - _term[k];
            best.Offer(estimate + Total(demoted[cheapest], weight), promoted, demoted[cheapest]);
            if (demoted[beam].Beam != demoted[cheapest].Beam)
            {
                best.Offer(estimate + Total(demoted[beam], weight), promoted, demoted[beam]);
            }
        }
    }

    /// <summary>The first member's weight for each unit of η, or else what the head loses by a floor.</summary>
    private double WeightPerSinr(int[] group) =>
        group is [_, int next, ..] && _minSinr[next] > 0 ? _term[next] / _cost[next] / _minSinr[next] : _term[group[0]];
}
