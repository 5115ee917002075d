using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>The beams' unknowns followed by the loss's own, as one vector for L-BFGS.</summary>
internal sealed class JointUnknowns : IObjectiveFunction
{
    /// <summary>In nats. An unknown that the loss hardly depends on must not take huge steps.</summary>
    private const double MinCurvature = 1e-4;

    private readonly IObjectiveFunction _beams;
    private readonly OwnUnknowns _own;
    private readonly int _firstOwn;
    private readonly double[] _curvature;

    public JointUnknowns(IObjectiveFunction beams, OwnUnknowns own)
    {
        _beams = beams;
        _own = own;
        _firstOwn = beams.Position.Length;
        _curvature = new double[own.Gradient.Length];
        Position = new double[_firstOwn + Vector4d.Padded(own.Gradient.Length)];
        Gradient = new double[Position.Length];
    }

    public double[] Position { get; }

    public double[] Gradient { get; }

    public bool GoalReached => _beams.GoalReached;

    /// <summary>Takes the position from the two parts, which others move too.</summary>
    public void Gather()
    {
        _beams.Position.CopyTo(Position, 0);
        Array.Copy(_own.Values, 0, Position, _firstOwn, _own.Gradient.Length);
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate()
    {
        Position.AsSpan(0, _firstOwn).CopyTo(_beams.Position);
        Position.AsSpan(_firstOwn, _own.Gradient.Length).CopyTo(_own.Values);
        return _beams.Evaluate();
    }

    [MethodImpl(Jit.Kernel)]
    public void Differentiate()
    {
        _beams.Differentiate();
        _beams.Gradient.CopyTo(Gradient, 0);
        _own.Gradient.CopyTo(Gradient, _firstOwn);
    }

    public void MeasureCurvature()
    {
        _beams.MeasureCurvature();
        _own.Curvature.CopyTo(_curvature, 0);
    }

    [MethodImpl(Jit.Kernel)]
    public void Precondition(double[] vector)
    {
        _beams.Precondition(vector);
        for (int i = 0; i < _curvature.Length; i++)
        {
            vector[_firstOwn + i] /= _curvature[i] + MinCurvature;
        }
    }
}
