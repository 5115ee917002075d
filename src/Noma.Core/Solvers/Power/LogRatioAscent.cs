namespace Noma.Core.Power;

/// <summary>
/// Maximises Σ_k weight_k · log(a_k·x / b_k·x) over the unit simplex, for positive rows a_k and b_k.
/// Multiplying each x_i by the ratio of the two sums' slopes never lowers the value (it maximises a minorant);
/// raising that ratio to a growing exponent speeds up flat stretches. The function is not concave, so there are several
/// starts.
/// </summary>
internal sealed class LogRatioAscent(Matrix<double> numerators, Matrix<double> denominators, double[] weights)
{
    private const int MaxVertexStarts = 32;
    private const int MaxSteps = 500;

    /// <summary>
    /// A start near a vertex weights it this much more than each other one. On the vertex, the zeros could never grow.
    /// </summary>
    private const double VertexWeight = 400;

    // An ascent ends after this many steps in a row that each gain no more than this.
    private const int MaxStalls = 3;
    private const double MinGain = 1e-9;

    // These keep a large exponent from shutting an x_i out for good.
    private const double MinFactor = 0.05;
    private const double MaxFactor = 20;
    private const double MinEntry = 1e-30;

    private readonly double[][] _numerators = numerators.ToRowArrays();
    private readonly double[][] _denominators = denominators.ToRowArrays();
    private readonly int _size = numerators.ColumnCount;

    /// <summary>The best x that is reached from the centre and from near the best vertices.</summary>
    public double[] Maximise()
    {
        double[] centre = [.. Enumerable.Repeat(1.0, _size)];
        Normalise(centre);
        IEnumerable<double[]> nearVertices = Enumerable.Range(0, _size).Select(NearVertex);
        double[][] starts = [centre, .. nearVertices.OrderByDescending(Value).Take(MaxVertexStarts)];
        return starts.Select(Ascend).MaxBy(Value)!;
    }

    private double[] NearVertex(int vertex)
    {
        double[] x = [.. Enumerable.Repeat(1.0, _size)];
        x[vertex] = VertexWeight;
        Normalise(x);
        return x;
    }

    private double[] Ascend(double[] x)
    {
        double value = Value(x);
        double exponent = 1;
        int stalls = 0;
        for (int step = 0; step < MaxSteps && stalls < MaxStalls; step++)
        {
            double[] numeratorSlope = Slope(_numerators, x);
            double[] denominatorSlope = Slope(_denominators, x);
            double[] next = new double[_size];
            double nextValue;
            while (true)
            {
                for (int i = 0; i < _size; i++)
                {
                    double factor = Math.Pow(numeratorSlope[i] / denominatorSlope[i], exponent);
                    next[i] = Math.Max(x[i] * Math.Clamp(factor, MinFactor, MaxFactor), MinEntry);
                }

                Normalise(next);
                nextValue = Value(next);
                if (nextValue >= value || exponent <= 1)
                {
                    break;
                }

                exponent = Math.Max(1, exponent / 4);
            }

            stalls = nextValue - value > MinGain ? 0 : stalls + 1;
            if (nextValue >= value)
            {
                x = next;
                value = nextValue;
                exponent *= 2;
            }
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

    /// <summary>The gradient of Σ_k weight_k · log(row_k·x).</summary>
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

    /// <summary>Scales x to a sum of 1.</summary>
    private static void Normalise(double[] x)
    {
        double sum = x.Sum();
        for (int i = 0; i < x.Length; i++)
        {
            x[i] /= sum;
        }
    }
}
