using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>Rate splitting on M unconstrained beams: cheap enough to try for many roles and starts.</summary>
internal sealed class SplitBeams
{
    /// <summary>A beam for many users first serves all who are weak, not only the one who is weakest now.</summary>
    private static readonly DescentSettings Soft = DescentSettings.Screening with { Squarings = 0 };

    private readonly UnconstrainedBeams _beams;
    private readonly bool _isMaxMin;

    public SplitBeams(Problem problem, UnitChannels channels, ChannelSpan span)
    {
        Loss = new SplitLoss(problem, channels);
        _isMaxMin = problem.Objective == Objective.MaxMin;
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
    public SplitTrial Start(SplitRoles roles, RandomStream? random, CancellationToken cancel)
    {
        _beams.Start(GroupsFor(roles), random, cancel);
        Loss.Adopt(roles);
        Complex[] phasors = CommonPhasors(roles, random);
        double privateShare = (random is null ? 0.5 : PortableMath.Exp(-4 * random.NextDouble())) / CommonSinr(roles);

        // Under max-min, a head who does not cancel needs no more power than one who does.
        double aloneShare = _isMaxMin && roles.CommonOnly.Length > 0 ? privateShare : 1;
        for (int m = 0; m < _beams.Count; m++)
        {
            // A stream without power has no gradient, and so stays off.
            double share = roles.Cancels[m] ? (roles.AvoidsSic ? 0 : privateShare) : aloneShare;
            Loss.Mix.Set(m, Math.Sqrt(share), phasors[m] * Math.Sqrt(1 - share));
        }

        if (roles.CommonOnly.Length == 0)
        {
            return Descend(DescentSettings.Screening, cancel);
        }

        _beams.Descend(Soft, cancel);
        return Descend(DescentSettings.Screening.WithMaxSteps(5), cancel);
    }

    /// <summary>Goes on from where a trial ended.</summary>
    public SplitTrial Resume(SplitTrial trial, DescentSettings settings, CancellationToken cancel)
    {
        Restore(trial);
        return Descend(settings, cancel);
    }

    /// <summary>
    /// Returns to a trial, and gives its beams at the antennas (M × N), each scaled to the power that its two streams
    /// put on it. The loss's mix is scaled back, so the streams stay as they are.
    /// </summary>
    public ComplexRows AtAntennas(SplitTrial trial)
    {
        Restore(trial);
        _beams.Evaluate();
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

    private void Restore(SplitTrial trial)
    {
        Loss.Adopt(trial.Roles, trial.Unknowns);
        _beams.Resume(Loss.Groups, trial.Position);
    }

    private SplitTrial Descend(DescentSettings settings, CancellationToken cancel)
    {
        double score = _beams.Descend(settings, cancel);
        return new SplitTrial(Loss.Roles, [.. _beams.Position], [.. Loss.Unknowns.Values], score);
    }

    /// <summary>A guess of 1 + SINR for the common stream: its power over that of a private one beside it.</summary>
    private double CommonSinr(SplitRoles roles)
    {
        double users = roles.CommonOnly.Length;
        if (_isMaxMin && users > 0)
        {
            // Those users and one head share the capacity of a beam equally.
            double noise = roles.Decoders.Max(k => Guess.Noise[k]) * _beams.Count;
            return PortableMath.Exp(PortableMath.LogOnePlus(1 / noise) * users / (users + 1));
        }

        return roles.CommonOnly.Aggregate(1.0, (product, k) => Math.Min(1e12, product * (1 + Guess.MinSinr[k])));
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
}

/// <summary>Where a descent of <see cref="SplitBeams"/> ended, and its score.</summary>
internal sealed record SplitTrial(SplitRoles Roles, double[] Position, double[] Unknowns, double Score);
