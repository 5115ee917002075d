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
        _limits = SearchLimits.For(problem.Network, problem.Users, span.Dimension);
        _unconstrained = new SplitBeams(problem, _channels.WithMaxSnr(UnconstrainedBeams.MaxSnr), span);
    }

    private bool IsSameSnr => _channels.Noise.Min() >= 1 / UnconstrainedBeams.MaxSnr;

    /// <summary>The best design found, feasible or not.</summary>
    public Transmission Run(CancellationToken cancel)
    {
        SplitBeams.Trial[] screened = new RoleSearch(_unconstrained, _problem.RfChains, _limits.Trials, _random).Run(
            cancel
        );
        SplitBeams.Trial[] trials = Refined(screened.Take(_limits.Starts), DescentSettings.Coarse, cancel);
        return ExactHybrid.Applies(_problem.Network) && IsSameSnr
            ? Exactly(trials, cancel)
            : InHardware(trials, cancel);
    }

    private SplitBeams.Trial[] Refined(
        IEnumerable<SplitBeams.Trial> trials,
        DescentSettings settings,
        CancellationToken cancel
    ) =>
        [
            .. trials
                .Select(trial => _unconstrained.Resume(trial, settings, cancel))
                .OrderByDescending(trial => trial.Score),
        ];

    private Transmission Exactly(SplitBeams.Trial[] trials, CancellationToken cancel)
    {
        SplitBeams.Trial best = Refined(trials.Take(Finalists), DescentSettings.Fine, cancel)[0];
        _unconstrained.Resume(best, DescentSettings.Final, cancel);
        (Matrix<Complex> analog, Matrix<Complex> digital) = ExactHybrid.Factor(
            _problem.Network,
            _unconstrained.AtAntennas().Transposed()
        );
        return SplitDesign.Of(_problem, _unconstrained.Loss, analog, digital);
    }

    /// <summary>Builds the best trials twice each: with a chain for each beam, and from a mix of the beams.</summary>
    private Transmission InHardware(SplitBeams.Trial[] trials, CancellationToken cancel)
    {
        SplitLoss loss = new(_problem, _channels);
        HybridBuilder hardware = new(loss, _channels, _unconstrained.Span, _problem.Network, _limits);
        (SplitRoles Roles, HybridBeams.Snapshot Beams)? best = null;
        for (
            int start = 0;
            start < (best?.Beams.Score < 0 && trials[0].Score >= 0 ? _limits.StartsWhileInfeasible : _limits.Starts);
            start++
        )
        {
            // At the same SNR, hardware can only lose against unconstrained beams.
            SplitBeams.Trial trial = trials[start / 2 % trials.Length];
            if (IsSameSnr && trial.Score < best?.Beams.Score)
            {
                continue;
            }

            _unconstrained.Resume(trial, DescentSettings.Coarse.WithMaxSteps(0), cancel);
            ComplexRows wanted = _unconstrained.AtAntennas();
            loss.Adopt(trial.Roles, _unconstrained.Loss.Unknowns.Values);
            hardware.Build(loss.Groups, wanted, mixed: start % 2 == 1, _random, cancel);
            if (best is null || loss.Score > best.Value.Beams.Score)
            {
                best = (trial.Roles, hardware.Beams.Save());
            }
        }

        // There is at least one start, and the first is never skipped.
        loss.Adopt(best!.Value.Roles, best.Value.Beams.OwnUnknowns);
        hardware.Finish(best.Value.Beams, cancel);
        return SplitDesign.Of(
            _problem,
            loss,
            hardware.Beams.Analog.Transposed(),
            hardware.Beams.Digital.Weights.Transposed()
        );
    }
}
