using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Capacity;

/// <summary>
/// Maximises the <see cref="DualUplink"/>'s concave f(q) over shares that add up to 1, by a primal-dual interior-point
/// method. At the optimum ∂f/∂q_k + z_k = ν and q_k·z_k = 0, with the price of power ν and slacks z_k ≥ 0.
/// </summary>
internal sealed class SumCapacity
{
    /// <summary>The duality gap that ends the search, in nats; below 1 nat, as a share of f.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>A search takes about 10.</summary>
    private const int MaxSteps = 100;

    /// <summary>A step goes at most this part of the way to where a share or a slack would be 0.</summary>
    private const double MaxPartToBoundary = 0.99;

    /// <summary>Equal users make the Hessian singular. This share of its diagonal keeps it definite.</summary>
    private const double DiagonalLoading = 1e-12;

    private readonly DualUplink _uplink;
    private readonly int _users;
    private readonly double[] _share;
    private readonly double[] _slack;

    /// <summary>∂f/∂q_k.</summary>
    private readonly double[] _slope;
    private readonly Matrix<double> _hessian;

    private SumCapacity(DualUplink uplink)
    {
        _uplink = uplink;
        _users = uplink.Users;
        _share = [.. Enumerable.Repeat(1.0 / _users, _users)];
        _slack = new double[_users];
        _slope = new double[_users];
        _hessian = Matrix<double>.Build.Dense(_users, _users);
    }

    /// <summary>In bit/s/Hz. It is f plus the duality gap, and so errs only upward.</summary>
    /// <param name="channels">K × N.</param>
    /// <param name="totalPower">P.</param>
    public static double Of(Matrix<Complex> channels, double totalPower) =>
        new SumCapacity(new DualUplink(channels, totalPower)).Search() / Math.Log(2);

    private double Search()
    {
        double sumRate = Evaluate(out double gap);
        double steepest = _slope.Max();
        for (int k = 0; k < _users; k++)
        {
            _slack[k] = steepest - _slope[k] + gap;
        }

        // The floor of 1e-100 keeps the Hessian, of the order of f², from underflow.
        for (int step = 0; step < MaxSteps && gap > Tolerance * Math.Clamp(sumRate, 1e-100, 1); step++)
        {
            Step();
            sumRate = Evaluate(out gap);
        }

        return sumRate + gap;
    }

    /// <summary>f lies below its tangent, which is highest with all power on the user of the steepest slope.</summary>
    private double Evaluate(out double gap)
    {
        double sumRate = _uplink.Evaluate(_share);
        double meanSlope = 0;
        for (int k = 0; k < _users; k++)
        {
            double logSlope = _uplink.LogSlope(k);
            _slope[k] = logSlope / _share[k];
            meanSlope += logSlope;
        }

        gap = Math.Max(0, _slope.Max() - meanSlope);
        return sumRate;
    }

    /// <summary>Mehrotra's rule: the nearer a step can get to q_k·z_k = 0, the lower the μ that is aimed for.</summary>
    private void Step()
    {
        Cholesky<double> hessian = FactorHessian();
        Direction trial = Newton(hessian, mu: 0);
        double meanProduct = MeanProduct(trial, length: 0);
        double left = MeanProduct(trial, LengthOf(trial)) / meanProduct;

        Direction direction = Newton(hessian, mu: meanProduct * left * left);
        double length = LengthOf(direction);
        for (int k = 0; k < _users; k++)
        {
            _share[k] *= 1 + length * direction.Share[k];
            _slack[k] *= 1 + length * direction.Slack[k];
        }

        double total = _share.Sum();
        for (int k = 0; k < _users; k++)
        {
            _share[k] /= total;
        }
    }

    /// <summary>B = |u_kᴴu_l|² + diag(q_k·z_k).</summary>
    [MethodImpl(Jit.Kernel)]
    private Cholesky<double> FactorHessian()
    {
        for (int k = 0; k < _users; k++)
        {
            _hessian.At(k, k, _uplink.Curvature(k, k) * (1 + DiagonalLoading) + _share[k] * _slack[k]);
            for (int l = 0; l < k; l++)
            {
                double curvature = _uplink.Curvature(k, l);
                _hessian.At(k, l, curvature);
                _hessian.At(l, k, curvature);
            }
        }

        return _hessian.Cholesky();
    }

    /// <summary>
    /// The Newton step towards q_k·z_k = μ. For x_k = Δq_k/q_k it solves B·x = q_k·(∂f/∂q_k − ν) + μ, with the ν at
    /// which Σ q_k·x_k = 0.
    /// </summary>
    private Direction Newton(Cholesky<double> hessian, double mu)
    {
        // ν is counted from the steepest slope, which it nears. Otherwise it would cancel all digits of the last steps.
        double steepest = _slope.Max();
        Vector<double> share = Vector<double>.Build.Dense(_share);
        Vector<double> pull = share.MapIndexed((k, q) => q * (_slope[k] - steepest) + mu);
        Vector<double> unpriced = hessian.Solve(pull);
        Vector<double> perPrice = hessian.Solve(share);
        double price = share.DotProduct(unpriced) / share.DotProduct(perPrice);

        double[] x = (unpriced - price * perPrice).ToArray();
        return new Direction(x, [.. x.Select((change, k) => mu / (_share[k] * _slack[k]) - 1 - change)]);
    }

    private static double LengthOf(Direction direction)
    {
        double steepestFall = -Math.Min(direction.Share.Min(), direction.Slack.Min());
        return MaxPartToBoundary / Math.Max(MaxPartToBoundary, steepestFall);
    }

    /// <summary>The mean of q_k·z_k after a step.</summary>
    private double MeanProduct(Direction direction, double length) =>
        Enumerable
            .Range(0, _users)
            .Average(k =>
                _share[k] * (1 + length * direction.Share[k]) * _slack[k] * (1 + length * direction.Slack[k])
            );

    /// <summary>Δq_k/q_k and Δz_k/z_k.</summary>
    private sealed record Direction(double[] Share, double[] Slack);
}
