using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Chooses grouping, decoding order, beams and powers together: groupings are ranked with unconstrained beams, and the
/// best are built in hardware. See docs/joint-gradient.md.
/// </summary>
internal sealed class JointSearch
{
    /// <summary>Of a guided search's further initial groupings; see <see cref="InitialGrouping.Choose"/>.</summary>
    private static readonly double[] Evennesses = [1, 0.05];

    private readonly Problem _problem;
    private readonly RandomStream _random;
    private readonly UnitChannels _channels;
    private readonly SearchLimits _limits;
    private readonly UnconstrainedBeams _unconstrained;
    private readonly GroupLoss _loss;
    private readonly HybridBeams _hybrid;
    private readonly HybridBuilder _hardware;

    public JointSearch(Problem problem, RandomStream random)
    {
        _problem = problem;
        _random = random;
        AnalogNetwork network = problem.Network;
        _channels = UnitChannels.Of(problem).WithMaxSnr(HybridBeams.MaxSnr);
        ChannelSpan span = new(_channels.Directions);
        _limits = SearchLimits.ForGroups(network, problem.Users, span.Dimension);
        UnitChannels resolvable = _channels.WithMaxSnr(UnconstrainedBeams.MaxSnr);
        UnitChannels guess = new RoughDesign(problem, resolvable).Channels();
        _unconstrained = new UnconstrainedBeams(Loss.Of(problem, resolvable), guess, span, network.RfChains);
        _loss = Loss.Of(problem, _channels);
        _hardware = new HybridBuilder(_loss, _channels, span, network, _limits);
        _hybrid = _hardware.Beams;
    }

    /// <summary>The best design found. Whether it is feasible is for <see cref="Rates"/> to say.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public NomaDesign? Run(CancellationToken cancel = default)
    {
        _hardware.Finish(Search(cancel), cancel);
        JointSearch best = this;
        if (RateContinuation.IsNeeded(_channels, _loss.Groups))
        {
            foreach (double waivedShare in RateContinuation.WaivedShares)
            {
                JointSearch? continued = FromLowerRates(waivedShare, cancel);
                best = continued?._loss.Score > best._loss.Score ? continued : best;
            }
        }

        return JointDesign.Of(_problem, best._loss, best._hybrid.Analog, best._hybrid.Digital.Weights);
    }

    /// <summary>Another search, which came from lower rates to the minimum rates; null if it failed to.</summary>
    private JointSearch? FromLowerRates(double waivedShare, CancellationToken cancel)
    {
        JointSearch relaxed = new(RateContinuation.Relaxed(_problem, waivedShare), _random);
        relaxed._hardware.Resume(relaxed.Search(cancel), cancel);
        RateContinuation continuation = new(_problem, waivedShare, relaxed._hybrid, relaxed._channels.MinSinr);
        return continuation.Run(cancel) ? relaxed : null;
    }

    private HybridBeams.Snapshot Search(CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        IReadOnlyList<GroupingSearch.Trial> trials = GroupingSearch.Run(
            _unconstrained,
            InitialGroupings(),
            _limits.IsGuided ? 0 : _limits.Trials,
            _random,
            cancel
        );
        if (_limits.IsGuided)
        {
            trials = MoveSearch.Run(_unconstrained, trials, _limits.Moves, cancel);
        }

        return BestStart(trials, cancel);
    }

    /// <summary>
    /// A user alone on a beam has no residual, so with one the best groups can be far from even. High minimum rates
    /// want them more even than the first guess, and a guided search makes few moves, so it also starts from such.
    /// </summary>
    private IEnumerable<int[]> InitialGroupings()
    {
        int beams = _problem.RfChains;
        int minShared = _problem.SicResidual > 0 ? 1 : beams;

        // They take at most half of the trials.
        int stride = (int)Math.Ceiling(2.0 * beams / _limits.Trials);
        for (int shared = beams; shared >= minShared; shared -= stride)
        {
            yield return InitialGrouping.Choose(_unconstrained.Channels, _unconstrained.Span, beams, shared);
        }

        // Those take at most an eighth.
        for (int i = 0; _limits.IsGuided && i < Math.Min(Evennesses.Length, _limits.Trials / 8); i++)
        {
            yield return InitialGrouping.Choose(
                _unconstrained.Channels,
                _unconstrained.Span,
                beams,
                beams,
                Evennesses[i]
            );
        }
    }

    /// <summary>
    /// Builds each of the best groupings twice: with one chain for each beam, and from a random mix of the beams.
    /// Where there are more starts than that, the groupings come round again from random phases.
    /// </summary>
    private HybridBeams.Snapshot BestStart(IReadOnlyList<GroupingSearch.Trial> trials, CancellationToken cancel)
    {
        // At the same SNR, hardware can only lose against unconstrained beams.
        bool isSameSnr = UnconstrainedBeams.Resolves(_channels);
        HybridBeams.Snapshot? best = null;
        for (int start = 0; start < _limits.MaxStarts(best?.Score ?? 0, _unconstrained.Loss.Feasible); start++)
        {
            GroupingSearch.Trial trial = trials[start / 2 % trials.Count];
            if (start < 2 * trials.Count)
            {
                _unconstrained.Resume(trial.Groups, trial.Position);
            }
            else
            {
                _unconstrained.Start(trial.Groups, _random, cancel);
            }

            double unconstrainedScore = _unconstrained.Descend(DescentSettings.Coarse, cancel);
            if (isSameSnr && best is not null && unconstrainedScore < best.Score)
            {
                continue;
            }

            bool eased = _limits.IsGuided && _unconstrained.Loss.Feasible;
            _hardware.Build(trial.Groups, _unconstrained.AtAntennas(), mixed: start % 2 == 1, _random, cancel, eased);
            if (best is null || _loss.Score > best.Score)
            {
                best = _hybrid.Save();
            }
        }

        // There is at least one start, and the first is never skipped.
        return best!;
    }
}
