using MathNet.Numerics.LinearAlgebra;

namespace Noma.Studies.Statistics;

/// <summary>The mean μ of the predictor's values over the first N realizations.</summary>
internal sealed record PredictorMean(int Draws, Vector<double> Values);

/// <summary>
/// A quantity y beside the predictor's values x on the same draws. Its sharpened mean is that of y − β·(x − μ).
/// No draw's β was fitted to that draw, which would bias the mean and narrow the interval.
/// </summary>
internal sealed class ControlledSample
{
    /// <summary>With fewer draws, β is too rough to be of use.</summary>
    public const int MinDraws = 30;

    /// <summary>Later draws take the β of these, so memory is constant. That adds 1% to the variance.</summary>
    public const int FittedDraws = 500;

    private readonly List<(double Y, Vector<double> X)> _first = [];
    private readonly Sample _values = new();
    private Residuals? _residuals;

    public int Count => _values.Count;

    /// <summary>Of y alone.</summary>
    public Spread Plain => _values.Spread;

    /// <summary>The variance that is left of y, however many draws the predictor gets.</summary>
    public double ResidualVariance => Square(Fitted.Values.Spread.Deviation);

    /// <summary>The rest of y's variance. It is slightly negative for a useless predictor.</summary>
    public double ExplainedVariance => Square(Plain.Deviation) - ResidualVariance;

    private Residuals Fitted => _residuals ??= new Residuals(_first);

    public void Add(double y, Vector<double> x)
    {
        _values.Add(y);
        if (_first.Count < FittedDraws)
        {
            _first.Add((y, x));
            _residuals = null;
        }
        else
        {
            Fitted.Add(y, x, Fitted.Fit.Slopes);
        }
    }

    /// <summary>What to expect of n solves and N of the predictor's draws, if they are like those so far.</summary>
    public Spread Forecast(int solves, int predictorDraws) =>
        SpreadAround(Plain.Mean, solves, Variance(solves, predictorDraws));

    public Spread Sharpened(PredictorMean mu)
    {
        LinearFit fit = Fitted.Fit;
        Vector<double> meanSlopes = Fitted.SumOfSlopes / Count;
        double mean = Fitted.Values.Mean + meanSlopes * fit.Centred(mu.Values);

        // The error of β counts for as far as it has to carry the mean.
        Vector<double> carried = mu.Values - Fitted.SumOfX / Count;
        double ofSlopes = Count * ResidualVariance * fit.Leverage(carried);
        return SpreadAround(mean, Count, Variance(Count, mu.Draws) + ofSlopes);
    }

    private static double Square(double value) => value * value;

    /// <summary>n times the variance of the mean, which is residual / n + explained / N.</summary>
    private double Variance(int solves, int predictorDraws) =>
        ResidualVariance + ExplainedVariance * solves / predictorDraws;

    private Spread SpreadAround(double mean, int count, double variance)
    {
        Spread residuals = Fitted.Values.Spread;
        double shift = mean - residuals.Mean;

        // A scheme that now and then fails does so unforeseen, so there is as much room below as without a predictor.
        double lowest = Math.Min(residuals.Min + shift, Plain.Min);
        return new Spread(count, mean, Math.Sqrt(variance), lowest, Max: residuals.Max + shift);
    }

    /// <summary>Each draw's y − β·(x − x̄).</summary>
    private sealed class Residuals
    {
        public Residuals(List<(double Y, Vector<double> X)> fitted)
        {
            Fit = new LinearFit(fitted);
            SumOfSlopes = Vector<double>.Build.SameAs(Fit.Slopes);
            SumOfX = Vector<double>.Build.SameAs(Fit.Slopes);
            foreach ((double y, Vector<double> x) in fitted)
            {
                Add(y, x, Fit.SlopesWithout(y, x));
            }
        }

        public LinearFit Fit { get; }

        public Sample Values { get; } = new();

        public Vector<double> SumOfSlopes { get; private set; }

        public Vector<double> SumOfX { get; private set; }

        public void Add(double y, Vector<double> x, Vector<double> slopes)
        {
            Values.Add(y - slopes * Fit.Centred(x));
            SumOfSlopes += slopes;
            SumOfX += x;
        }
    }
}
