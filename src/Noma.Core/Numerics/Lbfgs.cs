using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>Preconditioned limited-memory BFGS with backtracking. Its steps allocate nothing.</summary>
internal sealed class Lbfgs(IObjectiveFunction objective, int memory)
{
    private const double SufficientDecrease = 1e-4;
    private const int MaxBacktracks = 24;
    private const int MaxStepsPerMeasure = 20;

    /// <summary>One short step says little, so convergence takes this many in a row.</summary>
    private const int Patience = 3;

    private readonly double[][] _steps = Vectors(memory, objective);
    private readonly double[][] _gradientChanges = Vectors(memory, objective);
    private readonly double[] _curvatures = new double[memory];
    private readonly double[] _projections = new double[memory];
    private readonly double[] _origin = new double[objective.Position.Length];
    private readonly double[] _originGradient = new double[objective.Position.Length];
    private readonly double[] _direction = new double[objective.Position.Length];
    private int _pairs;
    private double _scale;

    /// <summary>Descends until the steps gain less than the tolerance, and leaves the objective evaluated at the best position.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Minimise(int iterations, double tolerance, CancellationToken cancel = default)
    {
        cancel.ThrowIfCancellationRequested();
        double loss = objective.Evaluate();
        (_pairs, _scale) = (0, 1);
        for (
            int i = 0, shortSteps = 0, nextMeasure = 0;
            i < iterations && shortSteps < Patience && double.IsFinite(loss) && !objective.Arrived;
            i++
        )
        {
            objective.Differentiate();
            if (i == nextMeasure)
            {
                // The curvature changes most in the first steps, and measuring it costs several.
                objective.MeasureCurvature();
                nextMeasure = i + Math.Min(2 * i + 3, MaxStepsPerMeasure);
            }

            if (i > 0)
            {
                Remember();
            }

            ChooseDirection();
            double lower = Backtrack(loss, cancel);
            if (!(lower < loss))
            {
                return;
            }

            shortSteps = loss - lower < tolerance ? shortSteps + 1 : 0;
            loss = lower;
        }
    }

    private static double[][] Vectors(int count, IObjectiveFunction objective) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[objective.Position.Length])];

    [MethodImpl(Jit.Kernel)]
    private void Remember()
    {
        Vector4d.AddScaled(objective.Position, -1, _origin, _origin);
        Vector4d.AddScaled(objective.Gradient, -1, _originGradient, _originGradient);
        double curvature = Vector4d.Dot(_origin, _originGradient);
        if (!(curvature > 0))
        {
            // The loss is concave along this step, so a longer one is due.
            _scale *= 2;
            return;
        }

        int slot = _pairs++ % memory;
        _origin.CopyTo(_steps[slot], 0);
        _originGradient.CopyTo(_gradientChanges[slot], 0);
        _curvatures[slot] = curvature;
        objective.Precondition(_originGradient);
        _scale = curvature / Vector4d.Dot(_originGradient, _gradientChanges[slot]);
    }

    /// <summary>The two-loop recursion. The direction points uphill.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ChooseDirection()
    {
        objective.Gradient.CopyTo(_direction, 0);
        int oldest = Math.Max(0, _pairs - memory);
        for (int pair = _pairs - 1; pair >= oldest; pair--)
        {
            int slot = pair % memory;
            _projections[slot] = Vector4d.Dot(_steps[slot], _direction) / _curvatures[slot];
            Vector4d.AddScaled(_direction, -_projections[slot], _gradientChanges[slot], _direction);
        }

        objective.Precondition(_direction);
        Vector4d.Scale(_scale, _direction);
        for (int pair = oldest; pair < _pairs; pair++)
        {
            int slot = pair % memory;
            Vector4d.AddScaled(
                _direction,
                _projections[slot] - Vector4d.Dot(_gradientChanges[slot], _direction) / _curvatures[slot],
                _steps[slot],
                _direction
            );
        }
    }

    [MethodImpl(Jit.Kernel)]
    private double Backtrack(double loss, CancellationToken cancel)
    {
        objective.Position.CopyTo(_origin, 0);
        objective.Gradient.CopyTo(_originGradient, 0);
        double slope = Vector4d.Dot(_originGradient, _direction);
        double length = 1;
        for (int attempt = 0; attempt < MaxBacktracks && slope > 0; attempt++)
        {
            cancel.ThrowIfCancellationRequested();
            Vector4d.AddScaled(_origin, -length, _direction, objective.Position);
            double trial = objective.Evaluate();
            if (trial <= loss - SufficientDecrease * length * slope)
            {
                return trial;
            }

            double parabolaMinimum = length * slope / (2 * (trial - loss + length * slope));
            length *= double.IsFinite(trial) ? Math.Clamp(parabolaMinimum, 0.1, 0.5) : 0.3;
        }

        _origin.CopyTo(objective.Position, 0);
        return objective.Evaluate();
    }
}
