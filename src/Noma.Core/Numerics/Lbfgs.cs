using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Numerics;

/// <summary>Preconditioned limited-memory BFGS with a backtracking line search. Its steps allocate nothing.</summary>
/// <param name="objective">The function, which also holds the position.</param>
/// <param name="memory">How many pairs of a step s and its change of gradient y are kept.</param>
internal sealed class Lbfgs(IObjectiveFunction objective, int memory)
{
    /// <summary>Armijo's constant.</summary>
    private const double SufficientDecrease = 1e-4;
    private const int MaxBacktracks = 24;
    private const int MaxStepsPerPreconditioner = 20;

    /// <summary>One step of small gain says little, so convergence takes this many in a row.</summary>
    private const int MaxStalls = 3;

    // The last pairs, in a ring: s, y, sᵀy, and the α of the two-loop recursion.
    private readonly double[][] _steps = Vectors(memory, objective);
    private readonly double[][] _gradientChanges = Vectors(memory, objective);
    private readonly double[] _curvatures = new double[memory];
    private readonly double[] _alphas = new double[memory];

    // Where the last line search started.
    private readonly double[] _origin = new double[objective.Position.Length];
    private readonly double[] _originGradient = new double[objective.Position.Length];
    private readonly double[] _direction = new double[objective.Position.Length];
    private int _pairs;

    /// <summary>γ: the first guess of the inverse Hessian is γ·P, for the preconditioner P.</summary>
    private double _scale;

    /// <summary>
    /// Descends until the steps gain less than the tolerance, and leaves the objective evaluated at the best position.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Minimise(int maxSteps, double tolerance, CancellationToken cancel = default)
    {
        cancel.ThrowIfCancellationRequested();
        double loss = objective.Evaluate();
        _pairs = 0;
        _scale = 1;
        int stalls = 0;
        int nextMeasure = 0;
        for (int step = 0; step < maxSteps; step++)
        {
            if (stalls == MaxStalls || !double.IsFinite(loss) || objective.GoalReached)
            {
                return;
            }

            objective.Differentiate();
            if (step == nextMeasure)
            {
                // The curvature changes most in the first steps, and measuring it costs as much as several steps.
                objective.MeasureCurvature();
                nextMeasure = step + Math.Min(2 * step + 3, MaxStepsPerPreconditioner);
            }

            if (step > 0)
            {
                AddPair();
            }

            ChooseDirection();
            double newLoss = LineSearch(loss, cancel);
            if (!(newLoss < loss))
            {
                return;
            }

            stalls = loss - newLoss < tolerance ? stalls + 1 : 0;
            loss = newLoss;
        }
    }

    private static double[][] Vectors(int count, IObjectiveFunction objective) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[objective.Position.Length])];

    /// <summary>Stores the last step's s and y, and sets γ = sᵀy / yᵀPy.</summary>
    [MethodImpl(Jit.Kernel)]
    private void AddPair()
    {
        // The origin is not needed again, so s and y take its place.
        double[] s = _origin;
        double[] y = _originGradient;
        Vector4d.AddScaled(objective.Position, -1, _origin, s);
        Vector4d.AddScaled(objective.Gradient, -1, _originGradient, y);
        double curvature = Vector4d.Dot(s, y);
        if (!(curvature > 0))
        {
            // The loss is concave along this step, so a longer one is due.
            _scale *= 2;
            return;
        }

        int slot = _pairs % memory;
        _pairs++;
        s.CopyTo(_steps[slot], 0);
        y.CopyTo(_gradientChanges[slot], 0);
        _curvatures[slot] = curvature;
        objective.Precondition(y);
        _scale = curvature / Vector4d.Dot(y, _gradientChanges[slot]);
    }

    /// <summary>The two-loop recursion: direction = inverse Hessian · gradient, which points uphill.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ChooseDirection()
    {
        objective.Gradient.CopyTo(_direction, 0);
        int oldest = Math.Max(0, _pairs - memory);
        for (int pair = _pairs - 1; pair >= oldest; pair--)
        {
            int slot = pair % memory;
            _alphas[slot] = Vector4d.Dot(_steps[slot], _direction) / _curvatures[slot];
            Vector4d.AddScaled(_direction, -_alphas[slot], _gradientChanges[slot], _direction);
        }

        objective.Precondition(_direction);
        Vector4d.Scale(_scale, _direction);
        for (int pair = oldest; pair < _pairs; pair++)
        {
            int slot = pair % memory;
            double beta = Vector4d.Dot(_gradientChanges[slot], _direction) / _curvatures[slot];
            Vector4d.AddScaled(_direction, _alphas[slot] - beta, _steps[slot], _direction);
        }
    }

    /// <summary>
    /// Steps against the direction, ever shorter until Armijo's condition holds or else not at all. Returns the new
    /// loss.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double LineSearch(double loss, CancellationToken cancel)
    {
        objective.Position.CopyTo(_origin, 0);
        objective.Gradient.CopyTo(_originGradient, 0);
        double slope = Vector4d.Dot(_originGradient, _direction);
        double length = 1;
        for (int attempt = 0; attempt < MaxBacktracks && slope > 0; attempt++)
        {
            cancel.ThrowIfCancellationRequested();
            Vector4d.AddScaled(_origin, -length, _direction, objective.Position);
            double trialLoss = objective.Evaluate();
            if (trialLoss <= loss - SufficientDecrease * length * slope)
            {
                return trialLoss;
            }

            // The minimum of the parabola through both losses and the slope, as a share of this length.
            double parabolaMinimum = length * slope / (2 * (trialLoss - loss + length * slope));
            length *= double.IsFinite(trialLoss) ? Math.Clamp(parabolaMinimum, 0.1, 0.5) : 0.3;
        }

        _origin.CopyTo(objective.Position, 0);
        return objective.Evaluate();
    }
}
