using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Beams that the hardware can form. The position holds the <see cref="DigitalPrecoder"/>'s T, then each chain's phases in turns.</summary>
internal sealed class HybridBeams : IObjectiveFunction
{
    private const int Memory = 10;
    private const double Turn = 2 * Math.PI;

    private readonly UnitChannels _channels;
    private readonly ComplexRows _targets,
        _byTargets,
        _byHeard,
        _byAnalog,
        _mixing;
    private readonly HybridCurvature _curvature;
    private readonly Lbfgs _optimiser;
    private readonly int _chains,
        _firstPhase,
        _maxIterations;

    /// <summary>Laid out like the position; 0 where there is no wire.</summary>
    private readonly double[] _modulus;

    public HybridBeams(UnitChannels channels, AnalogNetwork network, int maxIterations)
    {
        (_channels, Network, _chains, _maxIterations) = (channels, network, network.RfChains, maxIterations);
        (Analog, _byAnalog) = (new(_chains, network.Antennas), new(_chains, network.Antennas));
        _firstPhase = ComplexRows.Length(_chains, _chains);
        int length = PhaseIndex(_chains, 0);
        (Position, Gradient, _modulus) = (new double[length], new double[length], new double[length]);
        (_targets, _byTargets) = (new(_chains, _chains, Position), new(_chains, _chains, Gradient));
        (_byHeard, _mixing) = (new(_chains, channels.Users), new(_chains, _chains));
        for (int chain = 0; chain < _chains; chain++)
        {
            Array.Fill(
                _modulus,
                network.Modulus,
                PhaseIndex(chain, network.FirstAntenna(chain)),
                network.AntennasPerChain
            );
        }

        Loss = new Loss(channels, _chains);
        Digital = new DigitalPrecoder(channels, Loss, _chains);
        _curvature = new HybridCurvature(channels, network);
        _optimiser = new Lbfgs(this, Memory);
    }

    public AnalogNetwork Network { get; }

    public Loss Loss { get; }

    public DigitalPrecoder Digital { get; }

    /// <summary>A, M × N, as last evaluated.</summary>
    public ComplexRows Analog { get; }

    public double[] Position { get; }

    public double[] Gradient { get; }

    public bool Arrived => Loss.Arrived;

    [MethodImpl(Jit.Inline)]
    public int PhaseIndex(int chain, int antenna) => _firstPhase + chain * Analog.Stride + antenna;

    /// <summary>Starts from the phases of an analog precoder, with the D that gives the heads what the wanted beams (M × N) would.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(int[][] groups, ComplexRows wanted, ComplexRows analog, ComplexRows weights)
    {
        Loss.Floors.Groups = groups;
        for (int chain = 0; chain < _chains; chain++)
        {
            for (int n = 0; n < Analog.Columns; n++)
            {
                Position[PhaseIndex(chain, n)] = PortableMath.RoughTurns(analog[chain, n]);
            }
        }

        SetMovable(1);
        Anchor(weights);
        ComplexRows amplitudes = new(_chains, _channels.Users);
        Products.TimesAdjoint(wanted, _channels.Directions, amplitudes);
        Digital.Aim(amplitudes, _targets);
    }

    public Snapshot Save() =>
        new(
            [.. Loss.Floors.Groups.Select(users => users.ToArray())],
            [.. Position],
            Digital.Weights.Copy(),
            Loss.Floors.Merit
        );

    /// <summary>Returns to saved beams, with every phase free to move.</summary>
    public void Restore(Snapshot snapshot)
    {
        Loss.Floors.Groups = [.. snapshot.Groups.Select(users => users.ToArray())];
        snapshot.Position.CopyTo(Position, 0);
        SetMovable(1);
        Anchor(snapshot.Weights);
        EvaluateDigital();
    }

    /// <summary>Sets a phase, and keeps it there during descents.</summary>
    public void Fix(int chain, int antenna, double turns) =>
        (
            Position[PhaseIndex(chain, antenna)],
            _curvature.Phases[chain].Movable[antenna - Network.FirstAntenna(chain)]
        ) = (turns, 0);

    public void FixAll() => SetMovable(0);

    public double Descend(Effort effort, CancellationToken cancel = default) =>
        Loss.Descend(this, _optimiser, effort.AtMost(_maxIterations), cancel);

    [MethodImpl(Jit.Kernel)]
    public double Evaluate()
    {
        FormAnalog();
        return EvaluateDigital();
    }

    /// <summary>The loss for the E and G that <see cref="Digital"/> holds now.</summary>
    [MethodImpl(Jit.Inline)]
    public double EvaluateDigital() => Digital.Evaluate(_targets);

    [MethodImpl(Jit.Kernel)]
    public void Differentiate()
    {
        Digital.Differentiate(_byTargets, _byHeard);
        Products.Multiply(_byHeard, _channels.Directions, _byAnalog);
        Products.AdjointTimes(Digital.Weights, Digital.Weights, _mixing);
        (double[] a, double[] byA, int stride) = (Analog.Data, _byAnalog.Data, Analog.Stride);
        for (int chain = 0; chain < _chains; chain++)
        {
            for (int other = 0; other < _chains; other++)
            {
                _byAnalog.Add(chain, _mixing[chain, other].Times(Loss.PowerPrice), Analog, other);
            }

            // dA = j2π·A·dθ.
            for (
                int i = Analog.Start(chain), end = i + stride, phase = PhaseIndex(chain, 0);
                i < end;
                i += Vector4d.Width, phase += Vector4d.Width
            )
            {
                Gradient.Store(phase, (byA.Load(i + stride) * a.Load(i) - byA.Load(i) * a.Load(i + stride)) * Turn);
            }
        }
    }

    public void MeasureCurvature() => _curvature.Measure(Analog, Digital, Loss);

    [MethodImpl(Jit.Kernel)]
    public void Precondition(double[] vector)
    {
        _curvature.Beams.Solve(vector);
        for (int chain = 0; chain < _chains; chain++)
        {
            _curvature.Phases[chain].Solve(vector.AsSpan(PhaseIndex(chain, Network.FirstAntenna(chain))));
        }
    }

    private void SetMovable(double movable) =>
        Array.ForEach(_curvature.Phases, phases => Array.Fill(phases.Movable, movable));

    private void Anchor(ComplexRows weights)
    {
        FormAnalog();
        weights.CopyTo(Digital.Weights);
        Digital.Anchor(_targets);
    }

    [MethodImpl(Jit.Kernel)]
    private void FormAnalog()
    {
        for (int chain = 0; chain < _chains; chain++)
        {
            for (
                int i = Analog.Start(chain), end = i + Analog.Stride, phase = PhaseIndex(chain, 0);
                i < end;
                i += Vector4d.Width, phase += Vector4d.Width
            )
            {
                (Vector256<double> re, Vector256<double> im) = PortableMath.OfTurns(Position.Load(phase));
                Analog.Data.Store(i, re * _modulus.Load(phase));
                Analog.Data.Store(i + Analog.Stride, im * _modulus.Load(phase));
            }
        }

        Products.TimesAdjoint(Analog, _channels.Directions, Digital.EffectiveChannel);
        DigitalPrecoder.LoadedGram(Analog, Digital.Gram);
    }

    /// <summary>Beams to come back to, with their D and their merit.</summary>
    public sealed record Snapshot(int[][] Groups, double[] Position, ComplexRows Weights, double Merit);
}
