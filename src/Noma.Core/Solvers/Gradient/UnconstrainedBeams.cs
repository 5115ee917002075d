using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Fully digital beams, as M × R coordinates in the channels' span. They are cheap enough to optimise for many
/// groupings.
/// </summary>
internal sealed class UnconstrainedBeams : IObjectiveFunction
{
    /// <summary>Double precision resolves a null up to about this SNR.</summary>
    public const double MaxSnr = 1e11;

    private const int LbfgsMemory = 6;
    private const double MinStartPower = 0.05;

    private readonly ComplexRows _coordinates;
    private readonly ComplexRows _gradient;
    private readonly ComplexRows _scratch;

    /// <summary>The Gram matrix of the span's orthonormal basis.</summary>
    private readonly ComplexRows _identity;
    private readonly Descent _descent;

    /// <summary>One user's regularised zero-forcing direction.</summary>
    private readonly ComplexRows _direction;

    // For the start only: the guesses of EstimatePrices.
    private readonly double[] _floorShare;
    private readonly double[] _startPrices;

    /// <param name="loss">What the beams minimise.</param>
    /// <param name="channels">Their noise and minimum rates guide only the start.</param>
    /// <param name="span">The span of those channels.</param>
    /// <param name="beams">M.</param>
    public UnconstrainedBeams(Loss loss, UnitChannels channels, ChannelSpan span, int beams)
    {
        Channels = channels;
        Span = span;
        Loss = loss;
        _coordinates = new ComplexRows(beams, span.Dimension);
        _gradient = new ComplexRows(beams, span.Dimension);
        _scratch = new ComplexRows(beams, span.Dimension);
        Amplitudes = new ComplexRows(beams, channels.Users);
        _identity = new ComplexRows(span.Dimension, span.Dimension);
        _identity.SetIdentity();
        Curvature = new BeamCurvature(beams, span.Dimension, channels.Users);
        _descent = new Descent(this, Loss, LbfgsMemory);
        _direction = new ComplexRows(1, span.Dimension);
        _floorShare = new double[channels.Users];
        _startPrices = new double[channels.Users];
    }

    public UnitChannels Channels { get; }

    public ChannelSpan Span { get; }

    /// <summary>M.</summary>
    public int Count => _coordinates.Rows;

    public Loss Loss { get; }

    /// <summary>M × K: the amplitude that each user receives from each beam, as last evaluated.</summary>
    public ComplexRows Amplitudes { get; }

    public BeamCurvature Curvature { get; }

    /// <summary>Whether descents update the last curvature, which pays where few prices have changed.</summary>
    public bool UpdatesCurvature { get; set; }

    public double[] Position => _coordinates.Data;

    public double[] Gradient => _gradient.Data;

    public bool GoalReached => Loss.GoalReached;

    /// <summary>Whether no user is above <see cref="MaxSnr"/>, so that these beams are rated at the true SNR.</summary>
    public static bool Resolves(UnitChannels channels) => channels.Noise.Min() >= 1 / MaxSnr;

    /// <summary>Starts from regularised zero forcing, for groups that list their strongest user first.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(int[][] groups, RandomStream? randomPhases = null, CancellationToken cancel = default)
    {
        Loss.Groups = groups;
        Loss.Unknowns?.Restart();
        Array.Clear(Position);
        for (int m = 0; m < groups.Length; m++)
        {
            cancel.ThrowIfCancellationRequested();
            EstimatePrices(groups, m);
            Curvature.Measure(m, Span.EffectiveChannel, _startPrices, _identity, powerPrice: 1);
            foreach (int k in groups[m])
            {
                SteerTowards(k, m, groups[m], randomPhases);
            }

            _coordinates.Normalise(m);
            BackOff(groups, m);
        }
    }

    /// <summary>Returns to a position that an earlier descent reached.</summary>
    public void Resume(int[][] groups, double[] position)
    {
        Loss.Groups = groups;
        Loss.Unknowns?.Restart();
        position.CopyTo(Position, 0);
    }

    /// <summary>Gives a user this amplitude from beam m, in the way that the last curvature finds cheapest.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Steer(int m, int user, Complex amplitude)
    {
        double reach = SetDirection(m, user);
        Complex missing = amplitude - _coordinates.Dot(m, Span.Coordinates, user);
        _coordinates.Add(m, missing.Times(1 / reach), _direction, 0);
    }

    /// <summary>Optimises the beams, and returns their <see cref="Loss.Score"/>.</summary>
    public double Descend(DescentSettings settings, CancellationToken cancel = default) =>
        _descent.Run(settings, cancel);

    /// <summary>The beams' antenna weights, M × N.</summary>
    public ComplexRows AtAntennas()
    {
        ComplexRows beams = new(Count, Span.Basis.Columns);
        Products.Multiply(_coordinates, Span.Basis, beams);
        return beams;
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate()
    {
        Products.Multiply(_coordinates, Span.EffectiveChannel, Amplitudes);
        double beamPower = Vector4d.Dot(Position, Position);
        Loss.MeasureBeams(_coordinates, _coordinates);
        return Loss.Evaluate(Amplitudes, beamPower);
    }

    /// <summary>∇V = ∇amplitudes·H + λ·diag(w)·V, all in the span's coordinates.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate()
    {
        Loss.Differentiate(Amplitudes);
        Products.Multiply(Loss.AmplitudeGradient, Span.Coordinates, _gradient);
        ComplexRows weighted = Loss.TimesPowerWeights(_coordinates, _scratch);
        Vector4d.AddScaled(Gradient, Loss.PowerPrice, weighted.Data, Gradient);
    }

    [MethodImpl(Jit.Kernel)]
    public void MeasureCurvature()
    {
        for (int m = 0; m < Count; m++)
        {
            double powerPrice = Loss.PowerCurvature(m);
            if (!UpdatesCurvature || !Curvature.TryUpdate(m, Span.Coordinates, Loss.Prices[m], powerPrice))
            {
                Curvature.Measure(m, Span.EffectiveChannel, Loss.Prices[m], _identity, powerPrice);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Precondition(double[] vector) => Curvature.Solve(vector);

    /// <summary>
    /// Guesses each user's term s_k of their group's floor, as if all beams had power 1, full gain and no interference.
    /// From that follows the price of one beam's interference at each user of the other groups.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void EstimatePrices(int[][] groups, int beam)
    {
        Array.Clear(_startPrices);
        for (int m = 0; m < groups.Length; m++)
        {
            double etaProduct = 1;
            for (int n = groups[m].Length - 1; n >= 0; n--)
            {
                int k = groups[m][n];
                double noise = groups.Length * Channels.Noise[k];
                _floorShare[k] = Math.Min(1, Channels.MinSinr[k] * etaProduct * noise);
                etaProduct *= 1 + Channels.MinSinr[k];
                if (m != beam)
                {
                    // The nats that the group loses for each noise power of interference.
                    double sensitivity = n == 0 ? 1 / (1 + noise) : Math.Sqrt(_floorShare[k]);
                    _startPrices[k] = sensitivity / noise;
                }
            }
        }
    }

    /// <summary>
    /// Adds as much of user k's regularised zero-forcing direction B⁻¹h_k to beam m as gives them their gain. Turning
    /// the share ε of a beam to a weaker user costs ε, and their minimum rate then costs s_k / ε, so they get about
    /// ε = √s_k. They keep the phase that they already receive, or take a random one.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void SteerTowards(int k, int m, int[] group, RandomStream? randomPhases)
    {
        // h_kᴴB⁻¹h_k is about the gain that the nulls leave for this user. The head gets all of it.
        double maxGain = SetDirection(m, k);
        double gain = maxGain;
        if (k != group[0])
        {
            gain = Math.Min(maxGain, Math.Sqrt(_floorShare[k] * maxGain) + group.Length * _floorShare[k]);
        }

        Complex received = _coordinates.Dot(m, Span.Coordinates, k);
        double modulus = Math.Sqrt(received.Power());
        if (modulus * modulus < gain)
        {
            Complex phasor = modulus > 0 ? received.Times(1 / modulus) : Complex.One;
            if (randomPhases is not null)
            {
                phasor = PortableMath.OfTurns(randomPhases.NextDouble());
            }

            Complex missing = phasor.Times(Math.Sqrt(gain)) - received;
            _coordinates.Add(m, missing.Times(1 / maxGain), _direction, 0);
        }
    }

    /// <summary>Sets the direction to beam m's B⁻¹h_k, and returns h_kᴴB⁻¹h_k.</summary>
    [MethodImpl(Jit.Inline)]
    private double SetDirection(int m, int k)
    {
        Span.Coordinates.Row(k).CopyTo(_direction.Data);
        Curvature.Solve(m, _direction.Data);
        return _direction.Dot(0, Span.Coordinates, k).Real;
    }

    /// <summary>
    /// Scales a beam's power by 1 − (its largest gain at an earlier head) / (its gain at its own head).
    /// Beams of equal power to equal users would be a saddle point, which a descent cannot leave.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void BackOff(int[][] groups, int beam)
    {
        double ownGain = _coordinates.Dot(beam, Span.Coordinates, groups[beam][0]).Power();
        double maxLeakage = 0;
        for (int m = 0; m < beam; m++)
        {
            double leakage = _coordinates.Dot(beam, Span.Coordinates, groups[m][0]).Power();
            maxLeakage = Math.Max(maxLeakage, leakage);
        }

        double power = ownGain > 0 ? 1 - maxLeakage / ownGain : 0;
        _coordinates.Scale(beam, Math.Sqrt(Math.Max(MinStartPower, power)));
    }
}
