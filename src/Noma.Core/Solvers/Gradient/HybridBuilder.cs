using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Takes unconstrained beams into the hardware: factorises them, descends, and quantises the phases.</summary>
internal sealed class HybridBuilder
{
    private readonly Factorisation _factors;
    private readonly GridSearch? _grid;
    private readonly RateEasing _easing;
    private readonly double _toleranceFactor;

    public HybridBuilder(Loss loss, UnitChannels channels, ChannelSpan span, AnalogNetwork network, SearchLimits limits)
    {
        Beams = new HybridBeams(loss, channels, network, limits.MaxSteps, limits.SensitiveUsers);
        _factors = new Factorisation(network, span);
        _grid = network.PhaseBits > 0 ? new GridSearch(channels, Beams, limits.PhasesPerSweep, limits.IsGuided) : null;
        _easing = new RateEasing(Beams, channels.MinSinr);
        _toleranceFactor = limits.ToleranceFactor;
    }

    public HybridBeams Beams { get; }

    /// <summary>
    /// Goes far enough to rank this start. See <see cref="Factorisation.Fit"/> for mixed, and <see cref="RateEasing"/>
    /// for eased.
    /// </summary>
    public void Build(
        int[][] groups,
        ComplexRows wanted,
        bool mixed,
        RandomStream random,
        CancellationToken cancel,
        bool eased = false
    )
    {
        _factors.Fit(wanted, mixed, random, cancel);
        Beams.Start(groups, wanted, _factors.Analog, _factors.Weights);
        if (eased)
        {
            _easing.Run(cancel);
        }

        Beams.Descend(DescentSettings.Coarse, cancel);
        _grid?.Quantise(DescentSettings.Screening, cancel);
        _grid?.Improve(DescentSettings.Screening, cancel);
    }

    /// <summary>Returns to a start. With a grid, its phases are fixed on it afterwards.</summary>
    public void Resume(HybridBeams.Snapshot start, CancellationToken cancel)
    {
        Beams.Restore(start);
        _grid?.Improve(DescentSettings.Coarse, cancel);
    }

    /// <summary>Takes a start to convergence.</summary>
    public void Finish(HybridBeams.Snapshot start, CancellationToken cancel)
    {
        Resume(start, cancel);
        Beams.Descend(DescentSettings.Fine.Loosened(_toleranceFactor), cancel);
        Beams.Descend(DescentSettings.Final.Loosened(_toleranceFactor), cancel);
    }
}
