using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Quantises continuous phases. They are fixed in rounds, those nearest to the grid first, so that the others can make
/// up for their error. Then single phases step along the grid for as long as that lowers the loss.
/// With screening, only the steps that the gradient favours are evaluated.
/// </summary>
internal sealed class GridSearch(UnitChannels channels, HybridBeams hybrid, int phasesPerSweep, bool screens = false)
{
    /// <summary>Each round but the last fixes half of the phases that are still continuous.</summary>
    private const int Rounds = 6;

    private readonly AnalogNetwork _network = hybrid.Network;
    private readonly double _levels = 1 << hybrid.Network.PhaseBits;
    private readonly Complex _stepUp = PortableMath.OfTurns(1.0 / (1 << hybrid.Network.PhaseBits));
    private readonly ComplexRows _effectiveChannel = hybrid.Digital.EffectiveChannel;
    private readonly ComplexRows _gram = hybrid.Digital.Gram;
    private readonly ComplexRows _analog = hybrid.Analog;

    /// <summary>A sweep that does not reach every phase shifter leaves the next one to go on from here.</summary>
    private int _nextShifter;

    /// <summary>Leaves all phases fixed on the grid.</summary>
    public void Quantise(DescentSettings settings, CancellationToken cancel)
    {
        // The fixed phase shifters come first in this list.
        int[] shifters = [.. Enumerable.Range(0, _network.PhaseShifters)];
        double[] error = new double[shifters.Length];
        int fixedCount = 0;
        for (int round = 1; fixedCount < shifters.Length; round++)
        {
            for (int i = fixedCount; i < shifters.Length; i++)
            {
                error[i] = Math.Abs(Phase(shifters[i]) - NearestGridPhase(shifters[i]));
            }

            int remaining = shifters.Length - fixedCount;
            Array.Sort(error, shifters, fixedCount, remaining);
            int count = round == Rounds ? remaining : (remaining + 1) / 2;
            foreach (int shifter in shifters.AsSpan(fixedCount, count))
            {
                (int chain, int antenna) = Locate(shifter);
                hybrid.Fix(chain, antenna, NearestGridPhase(shifter));
            }

            fixedCount += count;
            hybrid.Descend(settings, cancel);
        }
    }

    /// <summary>
    /// Coordinate descent on the grid: sweeps over the phases, and fits D after each sweep, until no phase moves.
    /// </summary>
    public void Improve(DescentSettings settings, CancellationToken cancel)
    {
        hybrid.FixAll();
        for (int sweep = 0; sweep < settings.MaxGridSweeps; sweep++)
        {
            hybrid.Loss.Configure(settings, seekFeasibility: !hybrid.Loss.Feasible);
            bool moved = Sweep();
            hybrid.Descend(settings, cancel);
            if (!moved)
            {
                return;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private (int Chain, int Antenna) Locate(int shifter)
    {
        (int chain, int n) = Math.DivRem(shifter, _network.AntennasPerChain);
        return (chain, _network.FirstAntenna(chain) + n);
    }

    /// <summary>In turns.</summary>
    [MethodImpl(Jit.Inline)]
    private ref double Phase(int shifter)
    {
        (int chain, int antenna) = Locate(shifter);
        return ref hybrid.Position[hybrid.PhaseIndex(chain, antenna)];
    }

    [MethodImpl(Jit.Inline)]
    private double NearestGridPhase(int shifter) => Math.Round(Phase(shifter) * _levels) / _levels;

    /// <summary>
    /// Tries each phase one step up, then one step down, and keeps the first that helps. Returns whether any did.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private bool Sweep()
    {
        // With one bit, the step down is the step up.
        int directions = _levels > 2 ? 2 : 1;
        double startLoss = hybrid.Evaluate();
        double loss = startLoss;
        PrepareScreening();
        for (int visit = 0; visit < phasesPerSweep; visit++)
        {
            (int chain, int antenna) = Locate(_nextShifter);
            Complex bestEntry = _analog[chain, antenna];
            Complex gradient = screens ? hybrid.EntryGradient(chain, antenna) : Complex.Zero;
            for (int direction = 0; direction < directions; direction++)
            {
                bool up = direction == 0;
                Complex rotation = up ? _stepUp : Complex.Conjugate(_stepUp);
                if (screens && IsUphill(chain, gradient, bestEntry * rotation - bestEntry))
                {
                    continue;
                }

                SetEntry(chain, antenna, bestEntry * rotation);
                double trialLoss = hybrid.EvaluateDigital();
                if (trialLoss < loss)
                {
                    Phase(_nextShifter) += (up ? 1 : -1) / _levels;
                    loss = trialLoss;
                    bestEntry = _analog[chain, antenna];
                    PrepareScreening();
                    break;
                }
            }

            if (_analog[chain, antenna] != bestEntry)
            {
                SetEntry(chain, antenna, bestEntry);
            }

            _nextShifter = (_nextShifter + 1) % _network.PhaseShifters;
        }

        return loss < startLoss;
    }

    private void PrepareScreening()
    {
        if (screens)
        {
            hybrid.DifferentiateDigital();
        }
    }

    /// <summary>Whether the slope and the power speak against a change. Interference mostly adds to that.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsUphill(int chain, Complex gradient, Complex change) =>
        (Complex.Conjugate(gradient) * change).Real + hybrid.EntryCurvature(chain) * change.Power() / 2 > 0;

    /// <summary>Changes one entry of A, and updates E = A·Hᴴ and G = A·Aᴴ in K + M operations.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SetEntry(int chain, int antenna, Complex value)
    {
        Complex change = value - _analog[chain, antenna];
        _analog[chain, antenna] = value;
        for (int k = 0; k < _effectiveChannel.Columns; k++)
        {
            _effectiveChannel[chain, k] += change * Complex.Conjugate(channels.Directions[k, antenna]);
        }

        for (int other = 0; other < _gram.Rows; other++)
        {
            if (other != chain)
            {
                _gram[chain, other] += change * Complex.Conjugate(_analog[other, antenna]);
                _gram[other, chain] = Complex.Conjugate(_gram[chain, other]);
            }
        }
    }
}
