namespace Noma.Core.Power;

/// <summary>
/// Maximises Σ_k weight_k · log(a_k·x / b_k·x) over the unit simplex, for positive rows a_k and b_k.
/// Multiplying each x_i by the ratio of the two sums' slopes never lowers the value (it maximises a minorant);
/// raising that ratio to a growing power crosses flat ground quickly. The function is not concave, so there are several starts.
/// </summary>
internal sealed class LogRatioAscent(Matrix<double> numerators, Matrix<double> denominators, double[] weights)
{
    private const int MaxCornerStarts = 32;
    private const int MaxSteps = 500;
    private const double CornerWeight = 400;
    private const double MinGain = 1e-9;

    private readonly double[][] _numerators = numerators.ToRowArrays();
    private readonly double[][] _denominators = denominators.ToRowArrays();
    private readonly int _size = numerators.ColumnCount;

    public double[] Maximise()
    {
        IEnumerable<double[]> nearCorners = Enumerable
            .Range(0, _size)
            .Select(corner => Normalised([.. Enumerable.Range(0, _size).Select(i => i == corner ? CornerWeight : 1)]))
            .OrderByDescending(Value)
            .Take(MaxCornerStarts);
        return nearCorners.Prepend(Normalised([.. Enumerable.Repeat(1.0, _size)])).Select(Climb).MaxBy(Value)!;
    }

    private double[] Climb(double[] x)
    {
        double value = Value(x);
        double stride = 1;
        for (int step = 0, stalls = 0; step < MaxSteps && stalls < 3; step++)
        {
            double[] up = Slope(_numerators, x);
            double[] down = Slope(_denominators, x);
            double[] next = new double[_size];
            double reached;
            while (true)
            {
                for (int i = 0; i < _size; i++)
                {
                    // The bounds keep a long stride from shutting a user out for good.
                    next[i] = Math.Max(x[i] * Math.Clamp(Math.Pow(up[i] / down[i], stride), 0.05, 20), 1e-30);
                }

                reached = Value(Normalised(next));
                if (reached >= value || stride <= 1)
                {
                    break;
                }

                stride = Math.Max(1, stride / 4);
            }

            stalls = reached - value > MinGain ? 0 : stalls + 1;
            (x, value, stride) = reached >= value ? (next, reached, stride * 2) : (x, value, 1);
        }

        return x;
    }

    private double Value(double[] x)
    {
        double value = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            value += weights[k] * Math.Log(Dot(_numerators[k], x) / Dot(_denominators[k], x));
        }

        return value;
    }

    private double[] Slope(double[][] rows, double[] x)
    {
        double[] slope = new double[_size];
        for (int k = 0; k < rows.Length; k++)
        {
            double scale = weights[k] / Dot(rows[k], x);
            for (int i = 0; i < slope.Length; i++)
            {
                slope[i] += scale * rows[k][i];
            }
        }

        return slope;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static double[] Normalised(double[] x)
    {
        double sum = x.Sum();
        for (int i = 0; i < x.Length; i++)
        {
            x[i] /= sum;
        }

        return x;
    }
}
