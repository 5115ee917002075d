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

    private readonly LinearForms _numerators = new(numerators);
    private readonly LinearForms _denominators = new(denominators);
    private readonly int _size = numerators.ColumnCount;

    /// <summary>The best x that is reached from the centre and from near the best vertices.</summary>
    public double[] Maximise()
    {
        double[] centre = [.. Enumerable.Repeat(1.0, _size)];
        Normalise(centre);
        IEnumerable<double[]> nearVertices = Enumerable.Range(0, _size).Select(NearVertex);
        Point[] starts = [At(centre), .. nearVertices.Select(At).OrderByDescending(p => p.Value).Take(MaxVertexStarts)];
        return starts.Select(Ascend).MaxBy(point => point.Value)!.X;
    }

    private double[] NearVertex(int vertex)
    {
        double[] x = [.. Enumerable.Repeat(1.0, _size)];
        x[vertex] = VertexWeight;
        Normalise(x);
        return x;
    }

    private Point Ascend(Point point)
    {
        double exponent = 1;
        int stalls = 0;
        for (int step = 0; step < MaxSteps && stalls < MaxStalls; step++)
        {
            double[] numeratorSlope = Slope(_numerators, point.Numerators);
            double[] denominatorSlope = Slope(_denominators, point.Denominators);
            double[] x = new double[_size];
            Point next;
            while (true)
            {
                for (int i = 0; i < _size; i++)
                {
                    double factor = Math.Pow(numeratorSlope[i] / denominatorSlope[i], exponent);
                    x[i] = Math.Max(point.X[i] * Math.Clamp(factor, MinFactor, MaxFactor), MinEntry);
                }

                Normalise(x);
                next = At(x);
                if (next.Value >= point.Value || exponent <= 1)
                {
                    break;
                }

                exponent = Math.Max(1, exponent / 4);
            }

            stalls = next.Value - point.Value > MinGain ? 0 : stalls + 1;
            if (next.Value >= point.Value)
            {
                point = next;
                exponent *= 2;
            }
        }

        return point;
    }

    private Point At(double[] x)
    {
        double[] above = _numerators.At(x);
        double[] below = _denominators.At(x);
        double value = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            value += weights[k] * Math.Log(above[k] / below[k]);
        }

        return new Point(x, above, below, value);
    }

    /// <summary>The gradient of Σ_k weight_k · log(row_k·x), from the values of row_k·x.</summary>
    private double[] Slope(LinearForms rows, double[] values)
    {
        double[] scales = new double[weights.Length];
        for (int k = 0; k < scales.Length; k++)
        {
            scales[k] = weights[k] / values[k];
        }

        return rows.Weighted(scales);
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

    /// <summary>x, with each a_k·x and b_k·x.</summary>
    private sealed record Point(double[] X, double[] Numerators, double[] Denominators, double Value);
}
