using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Beams V = D·A that the hardware can form. The position holds the <see cref="DigitalPrecoder"/>'s T, then each
/// chain's phases θ in turns, so A = modulus · exp(j2πθ).
/// </summary>
internal sealed class HybridBeams : IObjectiveFunction
{
    /// <summary>Beyond that of unconstrained beams, since the nulls' depths are themselves unknowns.</summary>
    public const double MaxSnr = 1e26;

    private const int LbfgsMemory = 10;

    private readonly UnitChannels _channels;
    private readonly int _chains;
    private readonly int _maxSteps;

    /// <summary>Where the phases start in the position.</summary>
    private readonly int _firstPhase;

    /// <summary>|A|, laid out like the position; 0 where a chain is not wired to an antenna.</summary>
    private readonly double[] _modulus;

    // T and ∇T are the first parts of the position and of the gradient.
    private readonly ComplexRows _targets;
    private readonly ComplexRows _targetGradient;
    private readonly ComplexRows _effectiveGradient;
    private readonly ComplexRows _analogGradient;

    /// <summary>Dᴴ·diag(w)·D.</summary>
    private readonly ComplexRows _coupling;
    private readonly ComplexRows _scratch;
    private readonly HybridCurvature _curvature;
    private readonly Descent _descent;

    public HybridBeams(
        Loss loss,
        UnitChannels channels,
        AnalogNetwork network,
        int maxSteps,
        SensitiveUsers? counted = null
    )
    {
        _channels = channels;
        _chains = network.RfChains;
        _maxSteps = maxSteps;
        Network = network;
        Loss = loss;
        Digital = new DigitalPrecoder(channels, Loss, _chains);
        Analog = new ComplexRows(_chains, network.Antennas);

        _firstPhase = ComplexRows.Length(_chains, _chains);
        int unknowns = _firstPhase + _chains * Analog.Stride;
        Position = new double[unknowns];
        Gradient = new double[unknowns];
        _modulus = new double[unknowns];
        for (int chain = 0; chain < _chains; chain++)
        {
            int firstWired = PhaseIndex(chain, network.FirstAntenna(chain));
            Array.Fill(_modulus, network.Modulus, firstWired, network.AntennasPerChain);
        }

        _targets = new ComplexRows(_chains, _chains, Position);
        _targetGradient = new ComplexRows(_chains, _chains, Gradient);
        _effectiveGradient = new ComplexRows(_chains, channels.Users);
        _analogGradient = new ComplexRows(_chains, network.Antennas);
        _coupling = new ComplexRows(_chains, _chains);
        _scratch = new ComplexRows(_chains, _chains);
        _curvature = new HybridCurvature(channels, network, counted ?? SensitiveUsers.Default);
        _descent = new Descent(this, Loss, LbfgsMemory);
    }

    public AnalogNetwork Network { get; }

    public Loss Loss { get; }

    public DigitalPrecoder Digital { get; }

    /// <summary>A, M × N, as last evaluated.</summary>
    public ComplexRows Analog { get; }

    public double[] Position { get; }

    public double[] Gradient { get; }

    public bool GoalReached => Loss.GoalReached;

    /// <summary>Where a phase lies in the position and in the gradient.</summary>
    [MethodImpl(Jit.Inline)]
    public int PhaseIndex(int chain, int antenna) => _firstPhase + chain * Analog.Stride + antenna;

    /// <summary>
    /// Starts from a factorisation of the wanted beams (M × N), with D corrected to give the heads exactly what those
    /// would.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(int[][] groups, ComplexRows wanted, ComplexRows analog, ComplexRows weights)
    {
        Loss.Groups = groups;
        Loss.Unknowns?.Restart();
        for (int chain = 0; chain < _chains; chain++)
        {
            for (int n = 0; n < Analog.Columns; n++)
            {
                Position[PhaseIndex(chain, n)] = PortableMath.RoughTurns(analog[chain, n]);
            }
        }

        SetAllMovable(true);
        SetWeights(weights);
        ComplexRows amplitudes = new(_chains, _channels.Users);
        Products.TimesAdjoint(wanted, _channels.Directions, amplitudes);
        Digital.SetTargets(amplitudes, _targets);
    }

    public Snapshot Save() =>
        new(CopyOf(Loss.Groups), [.. Position], [.. Loss.Unknowns?.Values ?? []], Digital.Weights.Copy(), Loss.Score);

    /// <summary>Returns to saved beams, with every phase free to move.</summary>
    public void Restore(Snapshot snapshot)
    {
        Loss.Groups = CopyOf(snapshot.Groups);
        snapshot.Position.CopyTo(Position, 0);
        snapshot.OwnUnknowns.CopyTo(Loss.Unknowns?.Values ?? [], 0);
        SetAllMovable(true);
        SetWeights(snapshot.Weights);
        EvaluateDigital();
    }

    /// <summary>Sets a phase, and keeps it there during descents.</summary>
    public void Fix(int chain, int antenna, double turns)
    {
        Position[PhaseIndex(chain, antenna)] = turns;
        _curvature.Phases[chain].Fix(antenna);
    }

    public void FixAll() => SetAllMovable(false);

    /// <summary>Optimises T and the phases that may move, and returns the <see cref="Loss.Score"/>.</summary>
    public double Descend(DescentSettings settings, CancellationToken cancel = default) =>
        _descent.Run(settings.WithMaxSteps(_maxSteps), cancel);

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
        // ∇A = ∇E·H + λ·Dᴴ·diag(w)·D·A.
        DifferentiateDigital();
        Products.Multiply(_effectiveGradient, _channels.Directions, _analogGradient);
        double[] a = Analog.Data;
        double[] gradient = _analogGradient.Data;
        int stride = Analog.Stride;
        for (int chain = 0; chain < _chains; chain++)
        {
            for (int other = 0; other < _chains; other++)
            {
                _analogGradient.Add(chain, _coupling[chain, other].Times(Loss.PowerPrice), Analog, other);
            }

            // dA = j2π·A·dθ, so ∇θ = 2π·Im(∇A·conj(A)) entry by entry.
            int row = Analog.Start(chain);
            int phases = PhaseIndex(chain, 0);
            for (int n = 0; n < stride; n += Vector4d.Width)
            {
                int re = row + n;
                int im = re + stride;
                Vector256<double> perRadian = gradient.Load(im) * a.Load(re) - gradient.Load(re) * a.Load(im);
                Gradient.Store(phases + n, perRadian * Math.Tau);
            }
        }
    }

    /// <summary>∇T, and the factors of ∇A, after <see cref="EvaluateDigital"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void DifferentiateDigital()
    {
        Digital.Differentiate(_targetGradient, _effectiveGradient);
        Products.AdjointTimes(Digital.Weights, Loss.TimesPowerWeights(Digital.Weights, _scratch), _coupling);
    }

    /// <summary>One entry of ∇A in K + M operations, as of the last <see cref="DifferentiateDigital"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Complex EntryGradient(int chain, int antenna)
    {
        Complex gradient = Complex.Zero;
        for (int k = 0; k < _channels.Users; k++)
        {
            gradient += _effectiveGradient[chain, k] * _channels.Directions[k, antenna];
        }

        for (int other = 0; other < _chains; other++)
        {
            gradient += _coupling[chain, other].Times(Loss.PowerPrice) * Analog[other, antenna];
        }

        return gradient;
    }

    /// <summary>The curvature that the beams' power gives to each of a chain's entries, as of the same.</summary>
    [MethodImpl(Jit.Inline)]
    public double EntryCurvature(int chain) => Loss.PowerPrice * _coupling[chain, chain].Real;

    public void MeasureCurvature() => _curvature.Measure(Analog, Digital, Loss);

    [MethodImpl(Jit.Kernel)]
    public void Precondition(double[] vector)
    {
        _curvature.Beams.Solve(vector);
        for (int chain = 0; chain < _chains; chain++)
        {
            int firstWired = PhaseIndex(chain, Network.FirstAntenna(chain));
            _curvature.Phases[chain].Solve(vector.AsSpan(firstWired));
        }
    }

    /// <summary>Evaluations sort the groups in place, so a snapshot needs lists of its own.</summary>
    private static int[][] CopyOf(int[][] groups) => [.. groups.Select(users => users.ToArray())];

    private void SetAllMovable(bool movable)
    {
        foreach (PhaseCurvature phases in _curvature.Phases)
        {
            phases.SetAllMovable(movable);
        }
    }

    /// <summary>Sets the T that stands for a given D under the present phases.</summary>
    private void SetWeights(ComplexRows weights)
    {
        FormAnalog();
        weights.CopyTo(Digital.Weights);
        Digital.ChooseHeads(_targets);
    }

    /// <summary>Forms A, E and G from the phases.</summary>
    [MethodImpl(Jit.Kernel)]
    private void FormAnalog()
    {
        double[] a = Analog.Data;
        int stride = Analog.Stride;
        for (int chain = 0; chain < _chains; chain++)
        {
            int row = Analog.Start(chain);
            int phases = PhaseIndex(chain, 0);
            for (int n = 0; n < stride; n += Vector4d.Width)
            {
                (Vector256<double> cos, Vector256<double> sin) = PortableMath.OfTurns(Position.Load(phases + n));
                Vector256<double> modulus = _modulus.Load(phases + n);
                a.Store(row + n, cos * modulus);
                a.Store(row + stride + n, sin * modulus);
            }
        }

        Products.TimesAdjoint(Analog, _channels.Directions, Digital.EffectiveChannel);
        DigitalPrecoder.LoadedGram(Analog, Digital.Gram);
    }

    /// <summary>Beams to come back to, with the loss's own unknowns, their D and their score.</summary>
    public sealed record Snapshot(
        int[][] Groups,
        double[] Position,
        double[] OwnUnknowns,
        ComplexRows Weights,
        double Score
    );
}
