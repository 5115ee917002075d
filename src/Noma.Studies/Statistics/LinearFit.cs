using MathNet.Numerics.LinearAlgebra;

namespace Noma.Studies.Statistics;

/// <summary>The least-squares fit y ≈ ȳ + β·(x − x̄) to some draws.</summary>
internal sealed class LinearFit
{
    /// <summary>Predictors may be equal, or nearly so. This share of each one's variance keeps β finite.</summary>
    private const double Ridge = 1e-3;

    /// <summary>A predictor whose deviation is below this share of its mean varies only by rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly int _count;
    private readonly double _meanOfY;
    private readonly Vector<double> _meanOfX;
    private readonly Matrix<double> _inverseScatter;

    public LinearFit(IReadOnlyList<(double Y, Vector<double> X)> draws)
    {
        _count = draws.Count;
        Vector<double> y = Vector<double>.Build.DenseOfEnumerable(draws.Select(draw => draw.Y));
        Matrix<double> x = Matrix<double>.Build.DenseOfRowVectors(draws.Select(draw => draw.X));
        _meanOfY = y.Sum() / _count;
        _meanOfX = x.ColumnSums() / _count;
        Matrix<double> centred = x.MapIndexed((_, j, value) => value - _meanOfX[j], Zeros.Include);
        _inverseScatter = Invert(centred.TransposeThisAndMultiply(centred));
        Slopes = _inverseScatter * centred.TransposeThisAndMultiply(y - _meanOfY);
    }

    /// <summary>β.</summary>
    public Vector<double> Slopes { get; }

    /// <summary>x − x̄.</summary>
    public Vector<double> Centred(Vector<double> x) => x - _meanOfX;

    /// <summary>dᵀS⁻¹d for the scatter S of x: the variance of β·d over that of a residual.</summary>
    public double Leverage(Vector<double> d) => d * (_inverseScatter * d);

    /// <summary>β as it would be had this draw been left out of the fit (Sherman-Morrison).</summary>
    public Vector<double> SlopesWithout(double y, Vector<double> x)
    {
        Vector<double> d = Centred(x);
        Vector<double> pull = _inverseScatter * d;
        double residual = y - _meanOfY - Slopes * d;
        double leverage = 1.0 / _count + d * pull;
        return Slopes - pull * (residual / (1 - leverage));
    }

    /// <summary>By way of the correlations, so that units do not matter. Constant predictors get no weight.</summary>
    private Matrix<double> Invert(Matrix<double> scatter)
    {
        Vector<double> norm = scatter.Diagonal().PointwiseSqrt();
        bool Varies(int j) => norm[j] > Rounding * Math.Abs(_meanOfX[j]) * Math.Sqrt(_count);
        double Scaled(int i, int j, double value) => Varies(i) && Varies(j) ? value / norm[i] / norm[j] : 0;

        Matrix<double> ridge = Ridge * Matrix<double>.Build.DenseIdentity(scatter.RowCount);
        return (scatter.MapIndexed(Scaled) + ridge).Inverse().MapIndexed(Scaled);
    }
}
