using Noma.Core.Beamforming;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Splitting;

/// <summary>
/// One-layer rate splitting: roles are ranked with unconstrained beams, and the best are built in hardware. See
/// docs/rivals.md.
/// </summary>
internal sealed class SplitSearch
{
    /// <summary>Where the hardware can form any beams, so many starts go on to convergence.</summary>
    private const int Finalists = 3;

    /// <summary>Where even unconstrained beams miss the minimum rates by this factor, one build is enough.</summary>
    private const double HopelessFloor = 1.5;

    private readonly Problem _problem;
    private readonly RandomStream _random;
    private readonly UnitChannels _channels;
    private readonly SearchLimits _limits;
    private readonly SplitBeams _unconstrained;

    public SplitSearch(Problem problem, RandomStream random)
    {
        _problem = problem;
        _random = random;
        _channels = UnitChannels.Of(problem).WithMaxSnr(HybridBeams.MaxSnr);
        ChannelSpan span = new(_channels.Directions);
        _limits = LimitsFor(problem.Network, problem.Users, span.Dimension);
        _unconstrained = new SplitBeams(problem, _channels.WithMaxSnr(UnconstrainedBeams.MaxSnr), span);
    }

    private bool IsSameSnr => UnconstrainedBeams.Resolves(_channels);

    /// <summary>The best design found, feasible or not.</summary>
    public Transmission Run(CancellationToken cancel)
    {
        RoleSearch roles = new(_unconstrained, _problem, _limits.Trials, _random);
        SplitTrial[] trials = Refine(roles.Run(cancel), _limits.Starts, DescentSettings.Coarse, cancel);
        bool formsAnyBeams = ExactHybrid.Applies(_problem.Network) && IsSameSnr;
        return formsAnyBeams ? Exactly(trials, cancel) : InHardware(trials, cancel);
    }

    /// <summary>
    /// Those of the joint search, less where that would take too long beside the swarm. Unconstrained beams say little
    /// about a large sub-connected array anyway.
    /// </summary>
    private static SearchLimits LimitsFor(AnalogNetwork network, int users, int rank)
    {
        SearchLimits limits = SearchLimits.For(network, users, rank);
        bool isSubConnected = network.Architecture == Architecture.SubConnected;
        if (ExactHybrid.Applies(network) || !(isSubConnected || network.PhaseBits > 0))
        {
            return limits;
        }

        double trials = isSubConnected ? 8e5 / (network.Antennas * network.RfChains * users) : limits.Trials;
        return limits with
        {
            Trials = (int)Math.Clamp(trials, 1, limits.Trials),
            Starts = limits.Starts - limits.Starts / 3,
        };
    }

    /// <summary>Takes the first so many trials further, and ranks them anew.</summary>
    private SplitTrial[] Refine(SplitTrial[] trials, int count, DescentSettings settings, CancellationToken cancel)
    {
        IEnumerable<SplitTrial> refined = trials.Take(count).Select(t => _unconstrained.Resume(t, settings, cancel));
        return [.. refined.OrderByDescending(trial => trial.Score)];
    }

    private Transmission Exactly(SplitTrial[] trials, CancellationToken cancel)
    {
        SplitTrial[] finalists = Refine(trials, Finalists, DescentSettings.Fine, cancel);
        SplitTrial best = _unconstrained.Resume(finalists[0], DescentSettings.Final, cancel);
        Matrix<Complex> beams = _unconstrained.AtAntennas(best).Transposed();
        (Matrix<Complex> analog, Matrix<Complex> digital) = ExactHybrid.Factor(_problem.Network, beams);
        return SplitDesign.Of(_problem, _unconstrained.Loss, analog, digital);
    }

    /// <summary>Builds the best trials twice each: with a chain for each beam, and from a mix of the beams.</summary>
    private Transmission InHardware(SplitTrial[] trials, CancellationToken cancel)
    {
        SplitLoss loss = new(_problem, _channels);
        HybridBuilder hardware = new(loss, _channels, _unconstrained.Span, _problem.Network, _limits);
        (SplitRoles roles, HybridBeams.Snapshot best) = Build(trials[0], mixed: false);
        if (trials[0].Score < -HopelessFloor)
        {
            return Design();
        }

        if (NeedingFewestNulls(roles, cancel) is { } modest)
        {
            KeepBetter(modest, mixed: false);
        }

        for (int start = 1; start < _limits.MaxStarts(best.Score, canBeFeasible: trials[0].Score >= 0); start++)
        {
            KeepBetter(trials[start / 2 % trials.Length], mixed: start % 2 == 1);
        }

        loss.Adopt(roles, best.OwnUnknowns);
        hardware.Finish(best, cancel);
        return Design();

        Transmission Design()
        {
            HybridBeams beams = hardware.Beams;
            return SplitDesign.Of(_problem, loss, beams.Analog.Transposed(), beams.Digital.Weights.Transposed());
        }

        void KeepBetter(SplitTrial trial, bool mixed)
        {
            // At the same SNR, hardware can only lose against unconstrained beams.
            if (!IsSameSnr || trial.Score >= best.Score)
            {
                (SplitRoles Roles, HybridBeams.Snapshot Beams) built = Build(trial, mixed);
                (roles, best) = built.Beams.Score > best.Score ? built : (roles, best);
            }
        }

        (SplitRoles, HybridBeams.Snapshot) Build(SplitTrial trial, bool mixed)
        {
            ComplexRows wanted = _unconstrained.AtAntennas(trial);
            loss.Adopt(trial.Roles, _unconstrained.Loss.Unknowns.Values);
            hardware.Build(loss.Groups, wanted, mixed, _random, cancel);
            return (trial.Roles, hardware.Beams.Save());
        }
    }

    /// <summary>
    /// Unconstrained beams can null all who decode the common stream, and so favour roles in which few heads cancel it.
    /// Hardware may not. This is the trial in which they all do; null if it is no other.
    /// </summary>
    private SplitTrial? NeedingFewestNulls(SplitRoles roles, CancellationToken cancel)
    {
        bool[] all = [.. roles.Heads.Select(_channels.HasChannel)];
        if (roles.CommonOnly.Length == 0 || roles.Cancels.SequenceEqual(all))
        {
            return null;
        }

        SplitTrial start = _unconstrained.Start(new SplitRoles(roles.Heads, all, roles.CommonOnly), null, cancel);
        return _unconstrained.Resume(start, DescentSettings.Coarse, cancel);
    }
}
