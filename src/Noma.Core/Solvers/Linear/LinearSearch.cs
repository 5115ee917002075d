using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Linear;

/// <summary>Fully digital linear precoding, with a stream for each user. See docs/rivals.md.</summary>
internal sealed class LinearSearch
{
    /// <summary>What is left of the amplitude of a user who is to give way.</summary>
    private const double Faint = 1e-3;

    private readonly Problem _problem;
    private readonly UnitChannels _channels;
    private readonly ChannelSpan _span;

    /// <summary>The channels with the estimate's error as noise, since duality holds only for known channels.</summary>
    private readonly UnitChannels _known;
    private readonly UplinkBeams _uplink;
    private readonly int _maxTrials;

    public LinearSearch(Problem problem)
    {
        _problem = new Problem(problem, problem.Channels, problem.MinRate) { SicResidual = 0 };
        _channels = UnitChannels.Of(problem).WithMaxSnr(UnconstrainedBeams.MaxSnr);
        _span = new ChannelSpan(_channels.Directions);
        _known = _channels with { Noise = new RoughDesign(problem, _channels, problem.Users).NoiseAt(share: 1) };
        Problem certain = new(_problem, problem.Channels, problem.MinRate) { CsiError = 0 };
        _uplink = new UplinkBeams(Loss.Of(certain, _known, problem.Users), _known, _span);

        // Multiply-adds of one evaluation, up to a factor.
        double work = (double)problem.Users * _span.Dimension * (problem.Users + _span.Dimension);
        _maxTrials = (int)Math.Clamp(3e6 / work, 1, 8 * problem.Users);
    }

    public Transmission Run(CancellationToken cancel)
    {
        if (_channels.Reachable().Length == 0)
        {
            return new Transmission();
        }

        if (_problem.Objective == Objective.MaxMin)
        {
            SinrBalancing.MaxMin(_uplink, _known, cancel);
        }
        else
        {
            ChoosePowers(cancel);
        }

        ComplexRows beams = _uplink.Downlink();
        return _problem.CsiError > 0 ? WithMargins(beams, cancel) : Send(beams, _uplink.Loss.UsedShare);
    }

    /// <summary>Users who cannot be told apart compete, and each choice among them is a local optimum.</summary>
    private void ChoosePowers(CancellationToken cancel)
    {
        Array.Fill(_uplink.Position, 1, 0, _problem.Users);
        _uplink.Descend(DescentSettings.Coarse, cancel);
        if (!_uplink.Loss.Feasible)
        {
            SinrBalancing.MaxHeadroom(_uplink, _known, cancel);
            _uplink.Loss.Unknowns?.Concede(OwnUnknowns.Concessions);
            _uplink.Descend(DescentSettings.Coarse, cancel);
        }

        if (_uplink.Loss.Feasible)
        {
            SearchLocally(cancel);
            _uplink.Descend(DescentSettings.Fine, cancel);
            _uplink.Descend(DescentSettings.Final, cancel);
        }
    }

    private void SearchLocally(CancellationToken cancel)
    {
        double[] best = [.. _uplink.Position];
        double[] own = _uplink.Loss.Unknowns?.Values ?? [];
        double[] bestOwn = [.. own];
        double bestScore = _uplink.Loss.Score;
        Queue<double[]> starts = new(Neighbours().Prepend(GreedySelection()));
        for (int trial = 0; trial < _maxTrials && starts.TryDequeue(out double[]? start); trial++)
        {
            start.CopyTo(_uplink.Position, 0);
            bestOwn.CopyTo(own, 0);
            double score = _uplink.Descend(DescentSettings.Coarse, cancel);
            if (score > bestScore * (1 + 1e-4))
            {
                best = [.. _uplink.Position];
                bestOwn = [.. own];
                bestScore = score;
                starts = new Queue<double[]>(Neighbours());
            }
        }

        best.CopyTo(_uplink.Position, 0);
        bestOwn.CopyTo(own, 0);
    }

    /// <summary>Strong, nearly orthogonal users, as many as the channels have dimensions.</summary>
    private double[] GreedySelection()
    {
        int[] beamOf = InitialGrouping.Heads(_known, _span, _span.Dimension);
        return [.. beamOf.Select(beam => beam == CanonicalGrouping.Unserved ? Faint : 1)];
    }

    /// <summary>
    /// A user is favoured if they get clearly more than their minimum rate. The neighbours of the present powers put
    /// each other user in the place of the favoured one most like them, and then switch each user over alone.
    /// </summary>
    private IEnumerable<double[]> Neighbours()
    {
        int[] users = [.. Enumerable.Range(0, _problem.Users).OrderBy(k => _known.Noise[k])];
        double[] x = [.. _uplink.Position.Take(users.Length).Select(Math.Abs)];
        double[] sinr = [.. Enumerable.Range(0, users.Length).Select(_uplink.Sinr)];
        double high = x.Max();
        int[] favoured = [.. users.Where(k => x[k] > 30 * Faint * high && sinr[k] > 1.3 * _known.MinSinr[k])];
        IEnumerable<int[]> swaps = users
            .Except(favoured)
            .Select(k => favoured.OrderByDescending(other => Likeness(k, other)).Take(1).Append(k).ToArray());
        return swaps.Concat(users.Reverse().Select(k => new[] { k })).Select(Switched);

        double[] Switched(int[] chosen)
        {
            double[] start = [.. x];
            foreach (int k in chosen)
            {
                start[k] = favoured.Contains(k)
                    ? x[k] * Math.Sqrt(1.2 * _known.MinSinr[k] / sinr[k])
                    : Math.Max(high, 2 * x[k]);
            }

            return [.. start.Select(value => Math.Max(value, Faint * high))];
        }
    }

    private double Likeness(int k, int other) => _span.Coordinates.Dot(k, _span.Coordinates, other).Power();

    /// <summary>Goes on in the downlink, for the expected objective and the chance of no outage.</summary>
    private Transmission WithMargins(ComplexRows start, CancellationToken cancel)
    {
        Loss loss = Loss.Of(_problem, _channels, _problem.Users);
        UnconstrainedBeams beams = new(loss, _channels, _span, _problem.Users);
        beams.Resume(_uplink.Loss.Groups, start.Data);
        beams.Descend(DescentSettings.Coarse, cancel);
        beams.Descend(DescentSettings.Fine, cancel);
        beams.Descend(DescentSettings.Final, cancel);
        return Send(new ComplexRows(start.Rows, start.Columns, beams.Position), loss.UsedShare);
    }

    /// <param name="coordinates">K × R: the beams in the channels' span, with their powers up to a factor.</param>
    /// <param name="usedShare">The share of the budget to send.</param>
    private Transmission Send(ComplexRows coordinates, double usedShare)
    {
        ComplexRows beams = new(_problem.Users, _problem.Antennas);
        Products.Multiply(coordinates, _span.Basis, beams);
        int[] everyone = [.. Enumerable.Range(0, _problem.Users)];
        double[] beamPower = [.. everyone.Select(beams.Normalise)];
        double[] power = BeamPowers.Scaled(beamPower, usedShare * _problem.TotalPower);
        return power.Sum() > 0
            ? new Transmission(Slot.Linear(_problem.Users, everyone, analog: null, beams.Transposed(), power))
            : new Transmission();
    }
}
