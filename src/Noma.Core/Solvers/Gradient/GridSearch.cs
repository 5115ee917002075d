using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Brings continuous phases onto the grid. They are fixed in rounds, those nearest to the grid first, so that the others can make up
/// for their error. Then single phases step along the grid for as long as that lowers the loss.
/// </summary>
internal sealed class GridSearch(UnitChannels channels, HybridBeams hybrid, int visits)
{
    /// <summary>Each round but the last fixes half of the phases still loose.</summary>
    private const int Rounds = 6;

    private readonly AnalogNetwork _network = hybrid.Network;
    private readonly double _levels = 1 << hybrid.Network.PhaseBits;
    private readonly Complex _stepUp = PortableMath.OfTurns(1.0 / (1 << hybrid.Network.PhaseBits));
    private readonly ComplexRows _heard = hybrid.Digital.EffectiveChannel,
        _gram = hybrid.Digital.Gram,
        _analog = hybrid.Analog;
    private int _nextShifter;

    /// <summary>Leaves all phases fixed on the grid.</summary>
    public void Round(Effort effort, CancellationToken cancel)
    {
        int[] loose = [.. Enumerable.Range(0, _network.PhaseShifters)];
        double[] distance = new double[loose.Length];
        for (int round = 1, start = 0; start < loose.Length; round++)
        {
            for (int i = start; i < loose.Length; i++)
            {
                distance[i] = Math.Abs(Phase(loose[i]) - Nearest(loose[i]));
            }

            Array.Sort(distance, loose, start, loose.Length - start);
            for (int end = round == Rounds ? loose.Length : (start + loose.Length + 1) / 2; start < end; start++)
            {
                (int chain, int antenna) = Locate(loose[start]);
                hybrid.Fix(chain, antenna, Nearest(loose[start]));
            }

            hybrid.Descend(effort, cancel);
        }
    }

    /// <summary>Sweeps over the phases, and fits D after each sweep, until none steps.</summary>
    public void Improve(Effort effort, CancellationToken cancel)
    {
        hybrid.FixAll();
        for (int sweep = 0; sweep < effort.Sweeps; sweep++)
        {
            hybrid.Loss.Aim(effort, atFeasibility: !hybrid.Loss.Floors.Feasible);
            bool stepped = Sweep();
            hybrid.Descend(effort, cancel);
            if (!stepped)
            {
                return;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private (int Chain, int Antenna) Locate(int shifter)
    {
        (int chain, int wire) = Math.DivRem(shifter, _network.AntennasPerChain);
        return (chain, _network.FirstAntenna(chain) + wire);
    }

    [MethodImpl(Jit.Inline)]
    private ref double Phase(int shifter)
    {
        (int chain, int antenna) = Locate(shifter);
        return ref hybrid.Position[hybrid.PhaseIndex(chain, antenna)];
    }

    [MethodImpl(Jit.Inline)]
    private double Nearest(int shifter) => Math.Round(Phase(shifter) * _levels) / _levels;

    [MethodImpl(Jit.Kernel)]
    private bool Sweep()
    {
        double start = hybrid.Evaluate(),
            loss = start;
        for (int visit = 0; visit < visits; visit++, _nextShifter = (_nextShifter + 1) % _network.PhaseShifters)
        {
            (int chain, int antenna) = Locate(_nextShifter);
            Complex kept = _analog[chain, antenna];

            // With one bit, the step down is the step up.
            for (int step = 1; step >= (_levels > 2 ? -1 : 1); step -= 2)
            {
                Set(chain, antenna, kept * (step > 0 ? _stepUp : Complex.Conjugate(_stepUp)));
                if (hybrid.EvaluateDigital() is var trial && trial < loss)
                {
                    Phase(_nextShifter) += step / _levels;
                    (loss, kept) = (trial, _analog[chain, antenna]);
                    break;
                }
            }

            Set(chain, antenna, kept);
        }

        return loss < start;
    }

    /// <summary>Changes one entry of A, and E and G with it.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Set(int chain, int antenna, Complex value)
    {
        Complex change = value - _analog[chain, antenna];
        _analog[chain, antenna] = value;
        for (int k = 0; k < _heard.Columns; k++)
        {
            _heard[chain, k] += change * Complex.Conjugate(channels.Directions[k, antenna]);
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
