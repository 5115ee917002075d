using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Chooses grouping, decoding order, beams and powers together: groupings are ranked with free beams, and the best are built in hardware.</summary>
internal sealed class JointSearch
{
    // Double precision resolves a null to about these SNRs: in general, and where the null's depth is itself an unknown.
    private const double MaxFreeSnr = 1e11;
    private const double MaxHybridSnr = 1e26;

    private readonly Problem _problem;
    private readonly RandomStream _random;
    private readonly UnitChannels _channels;
    private readonly SearchLimits _limits;
    private readonly FreeBeams _free;
    private readonly HybridBeams _hybrid;
    private readonly Factorisation _factors;
    private readonly GridSearch? _grid;

    public JointSearch(Problem problem, RandomStream random)
    {
        (_problem, _random) = (problem, random);
        AnalogNetwork network = problem.Network;
        _channels = UnitChannels.Of(problem).WithSnrAtMost(MaxHybridSnr);
        ChannelSpan span = new(_channels.Directions);
        _limits = SearchLimits.For(network, problem.Users, span.Dimension);
        _free = new FreeBeams(_channels.WithSnrAtMost(MaxFreeSnr), span, network.RfChains);
        _hybrid = new HybridBeams(_channels, network, _limits.Iterations);
        _factors = new Factorisation(network, span);
        _grid = network.PhaseBits > 0 ? new GridSearch(_channels, _hybrid, _limits.Visits) : null;
    }

    /// <summary>The best design found. Whether it is feasible is for <see cref="Rates"/> to say.</summary>
    public NomaDesign? Run(CancellationToken cancel = default)
    {
        cancel.ThrowIfCancellationRequested();
        IReadOnlyList<GroupingSearch.Trial> trials = GroupingSearch.Run(_free, _limits.Trials, _random, cancel);
        _hybrid.Restore(BestStart(trials, cancel));
        _grid?.Improve(Effort.Rough, cancel);
        _hybrid.Descend(Effort.Fine, cancel);
        _hybrid.Descend(Effort.Final, cancel);
        return JointDesign.Of(_problem, _channels, _hybrid.Loss.Floors.Groups, _hybrid.Analog, _hybrid.Digital.Weights);
    }

    /// <summary>
    /// Builds each of the best groupings twice: with one chain for each beam, and from a random mix of the beams.
    /// Where there are more starts than that, the groupings come round again from random phases.
    /// </summary>
    private HybridBeams.Snapshot BestStart(IReadOnlyList<GroupingSearch.Trial> trials, CancellationToken cancel)
    {
        HybridBeams.Snapshot? best = null;
        for (
            int start = 0;
            start < (best?.Merit < 0 && _free.Loss.Floors.Feasible ? _limits.StartsWhileInfeasible : _limits.Starts);
            start++
        )
        {
            GroupingSearch.Trial trial = trials[start / 2 % trials.Count];
            if (start < 2 * trials.Count)
            {
                _free.Resume(trial.Groups, trial.Position);
            }
            else
            {
                _free.Start(trial.Groups, _random, cancel);
            }

            // Hardware can only lose against free beams at the same SNR.
            if (_free.Descend(Effort.Rough, cancel) < best?.Merit && _channels.Noise.Min() >= 1 / MaxFreeSnr)
            {
                continue;
            }

            Build(trial.Groups, mixed: start % 2 == 1, cancel);
            best = best is null || _hybrid.Loss.Floors.Merit > best.Merit ? _hybrid.Save() : best;
        }

        return best!;
    }

    private void Build(int[][] groups, bool mixed, CancellationToken cancel)
    {
        ComplexRows wanted = _free.AtAntennas();
        _factors.Fit(wanted, mixed, _random, cancel);
        _hybrid.Start(groups, wanted, _factors.Analog, _factors.Weights);
        _hybrid.Descend(Effort.Rough, cancel);
        _grid?.Round(Effort.Glance, cancel);
        _grid?.Improve(Effort.Glance, cancel);
    }
}
