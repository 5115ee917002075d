using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>Rate splitting on M unconstrained beams: cheap enough to try for many roles and starts.</summary>
internal sealed class SplitBeams
{
    /// <summary>A start that misses the minimum rates halves its private powers, up to so many times.</summary>
    private const int MaxHalvings = 6;

    private readonly UnconstrainedBeams _beams;

    public SplitBeams(Problem problem, UnitChannels channels, ChannelSpan span)
    {
        Loss = new SplitLoss(problem, channels);
        _beams = new UnconstrainedBeams(Loss, new RoughDesign(problem, channels).Channels(), span, problem.RfChains);
    }

    public SplitLoss Loss { get; }

    /// <summary>The channels with a guess of each user's noise and needs.</summary>
    public UnitChannels Guess => _beams.Channels;

    public ChannelSpan Span => _beams.Span;

    /// <summary>
    /// Starts as NOMA would: the common stream rides on the beams of the heads who cancel it, and those beams also
    /// reach the users who have nothing else. Phases and powers are a guess, or else random.
    /// </summary>
    public Trial Start(SplitRoles roles, RandomStream? random, CancellationToken cancel)
    {
        _beams.Start(GroupsFor(roles), random, cancel);
        Loss.Adopt(roles);
        Loss.Configure(DescentSettings.Screening, seekFeasibility: false);
        Complex[] phasors = CommonPhasors(roles, random);

        // The common stream's SINR is about its power over that of a private stream beside it.
        double privateShare = random is null ? 0.5 : PortableMath.Exp(-4 * random.NextDouble());
        foreach (int k in roles.CommonOnly)
        {
            privateShare = Math.Max(1e-12, privateShare / (1 + Guess.MinSinr[k]));
        }

        for (int halving = 0; halving == 0 || (halving <= MaxHalvings && !Loss.Feasible); halving++)
        {
            for (int m = 0; m < _beams.Count; m++)
            {
                double share = roles.Cancels[m] ? privateShare / (1 << halving) : 1;
                Loss.Mix.Set(m, Math.Sqrt(share), phasors[m] * Math.Sqrt(1 - share));
            }

            _beams.Evaluate();
        }

        return Descend(DescentSettings.Screening, cancel);
    }

    /// <summary>Goes on from where a trial ended.</summary>
    public Trial Resume(Trial trial, DescentSettings settings, CancellationToken cancel)
    {
        Loss.Adopt(trial.Roles, trial.Unknowns);
        _beams.Resume(Loss.Groups, trial.Position);
        return Descend(settings, cancel);
    }

    /// <summary>
    /// The present beams at the antennas (M × N), each scaled to the power that its two streams put on it. The mix is
    /// scaled back, so the streams stay as they are.
    /// </summary>
    public ComplexRows AtAntennas()
    {
        ComplexRows beams = _beams.AtAntennas();
        for (int m = 0; m < _beams.Count; m++)
        {
            (double b, Complex a) = (Loss.Mix.Private(m), Loss.Mix.Common(m));
            double use = Math.Max(1e-100, Math.Sqrt(b * b + a.Power()));
            beams.Scale(m, use);
            Loss.Mix.Set(m, b / use, a / use);
        }

        return beams;
    }

    private Trial Descend(DescentSettings settings, CancellationToken cancel)
    {
        double score = _beams.Descend(settings, cancel);
        return new Trial(Loss.Roles, [.. _beams.Position], [.. Loss.Unknowns.Values], score);
    }

    /// <summary>Each user without a private stream joins the cancelling head who is most like them.</summary>
    private int[][] GroupsFor(SplitRoles roles)
    {
        ComplexRows channels = Span.Coordinates;
        int[] carriers = [.. Enumerable.Range(0, _beams.Count).Where(m => roles.Cancels[m])];
        ILookup<int, int> joining = roles.CommonOnly.ToLookup(k =>
            carriers.MaxBy(m => channels.Dot(k, channels, roles.Heads[m]).Power())
        );
        return [.. roles.Heads.Select((head, m) => joining[m].Prepend(head).ToArray())];
    }

    /// <summary>Each beam joins the common stream at the phase that adds the least power, or at a random one.</summary>
    private Complex[] CommonPhasors(SplitRoles roles, RandomStream? random)
    {
        ComplexRows beams = new(_beams.Count, Span.Dimension, _beams.Position);
        ComplexRows common = new(1, Span.Dimension);
        Complex[] phasors = new Complex[_beams.Count];
        foreach (int m in Enumerable.Range(0, _beams.Count).Where(m => roles.Cancels[m]))
        {
            double turns = random?.NextDouble() ?? PortableMath.RoughTurns(-common.Dot(0, beams, m));
            phasors[m] = PortableMath.OfTurns(turns);
            common.Add(0, phasors[m], beams, m);
        }

        return phasors;
    }

    /// <summary>Where a descent ended, and its score.</summary>
    public sealed record Trial(SplitRoles Roles, double[] Position, double[] Unknowns, double Score);
}
