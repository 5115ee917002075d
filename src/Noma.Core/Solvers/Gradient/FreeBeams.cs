using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>Beams without hardware limits, as M × R coordinates in the channels' span. They are cheap enough to try on many groupings.</summary>
internal sealed class FreeBeams : IObjectiveFunction
{
    private const int Memory = 6;
    private const double MinStartPower = 0.05;

    private readonly UnitChannels _channels;
    private readonly ComplexRows _coordinates,
        _gradient,
        _amplitudes,
        _identity,
        _steering;
    private readonly BeamCurvature _curvature;
    private readonly Lbfgs _optimiser;
    private readonly double[] _need,
        _prices;

    public FreeBeams(UnitChannels channels, ChannelSpan span, int beams)
    {
        (_channels, Span) = (channels, span);
        (_coordinates, _gradient) = (new(beams, span.Dimension), new(beams, span.Dimension));
        (_amplitudes, _identity, _steering) = (
            new(beams, channels.Users),
            new(span.Dimension, span.Dimension),
            new(1, span.Dimension)
        );
        (_need, _prices) = (new double[channels.Users], new double[channels.Users]);
        _identity.SetIdentity();
        _curvature = new BeamCurvature(beams, span.Dimension, channels.Users);
        Loss = new Loss(channels, beams);
        _optimiser = new Lbfgs(this, Memory);
    }

    public ChannelSpan Span { get; }

    public int Count => _coordinates.Rows;

    public Loss Loss { get; }

    public double[] Position => _coordinates.Data;

    public double[] Gradient => _gradient.Data;

    public bool Arrived => Loss.Arrived;

    /// <summary>
    /// Starts from regularised zero forcing, for groups that list their strongest user first. Turning the share ε of a beam to a weaker
    /// user costs ε, and their minimum rate then costs need / ε, so they get ε = √need.
    /// Each keeps the phase that they already hear, or takes a random one.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Start(int[][] groups, RandomStream? randomPhases = null, CancellationToken cancel = default)
    {
        Loss.Floors.Groups = groups;
        Array.Clear(Position);
        for (int m = 0; m < groups.Length; m++)
        {
            cancel.ThrowIfCancellationRequested();
            PriceInterference(groups, m);
            _curvature.Measure(m, Span.EffectiveChannel, _prices, _identity, 1);
            foreach (int k in groups[m])
            {
                Span.Coordinates.Row(k).CopyTo(_steering.Data);
                _curvature.Solve(m, _steering.Data);
                double reach = _steering.Dot(0, Span.Coordinates, k).Real;
                double gain =
                    k == groups[m][0]
                        ? reach
                        : Math.Min(reach, Math.Sqrt(_need[k] * reach) + groups[m].Length * _need[k]);
                Complex heard = _coordinates.Dot(m, Span.Coordinates, k);
                double amplitude = Math.Sqrt(heard.Power());
                if (amplitude * amplitude < gain)
                {
                    Complex phase =
                        randomPhases is not null ? PortableMath.OfTurns(randomPhases.NextDouble())
                        : amplitude > 0 ? heard.Times(1 / amplitude)
                        : Complex.One;
                    _coordinates.Add(m, (phase.Times(Math.Sqrt(gain)) - heard).Times(1 / reach), _steering, 0);
                }
            }

            _coordinates.Normalise(m);
            GiveWay(groups, m);
        }
    }

    public void Resume(int[][] groups, double[] position)
    {
        Loss.Floors.Groups = groups;
        position.CopyTo(Position, 0);
    }

    public double Descend(Effort effort, CancellationToken cancel = default) =>
        Loss.Descend(this, _optimiser, effort, cancel);

    /// <summary>M × N.</summary>
    public ComplexRows AtAntennas()
    {
        ComplexRows beams = new(_coordinates.Rows, Span.Basis.Columns);
        Products.Multiply(_coordinates, Span.Basis, beams);
        return beams;
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate()
    {
        Products.Multiply(_coordinates, Span.EffectiveChannel, _amplitudes);
        return Loss.Evaluate(_amplitudes, Vector4d.Dot(Position, Position));
    }

    [MethodImpl(Jit.Kernel)]
    public void Differentiate()
    {
        Loss.Differentiate(_amplitudes);
        Products.Multiply(Loss.AmplitudeGradient, Span.Coordinates, _gradient);
        Vector4d.AddScaled(Gradient, Loss.PowerPrice, Position, Gradient);
    }

    [MethodImpl(Jit.Kernel)]
    public void MeasureCurvature()
    {
        for (int m = 0; m < _coordinates.Rows; m++)
        {
            _curvature.Measure(m, Span.EffectiveChannel, Loss.Prices[m], _identity, Loss.PowerPrice);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Precondition(double[] vector) => _curvature.Solve(vector);

    /// <summary>Turns a beam down as far as an earlier head hears it like its own. At equal power, beams to equal users would rest on a saddle.</summary>
    [MethodImpl(Jit.Kernel)]
    private void GiveWay(int[][] groups, int beam)
    {
        double own = _coordinates.Dot(beam, Span.Coordinates, groups[beam][0]).Power(),
            leak = 0;
        for (int m = 0; m < beam; m++)
        {
            leak = Math.Max(leak, _coordinates.Dot(beam, Span.Coordinates, groups[m][0]).Power());
        }

        _coordinates.Scale(beam, Math.Sqrt(Math.Max(MinStartPower, own > 0 ? 1 - leak / own : 0)));
    }

    /// <summary>Guesses each user's need, and what leaking onto them costs one beam, as if all beams had power 1.</summary>
    [MethodImpl(Jit.Kernel)]
    private void PriceInterference(int[][] groups, int beam)
    {
        Array.Clear(_prices);
        for (int m = 0; m < groups.Length; m++)
        {
            double growth = 1;
            for (int n = groups[m].Length - 1; n >= 0; n--)
            {
                int k = groups[m][n];
                double noise = groups.Length * _channels.Noise[k];
                _need[k] = Math.Min(1, _channels.MinSinr[k] * growth * noise);
                _prices[k] = m == beam ? 0 : (n == 0 ? 1 / (1 + noise) : Math.Sqrt(_need[k])) / noise;
                growth *= 1 + _channels.MinSinr[k];
            }
        }
    }
}
