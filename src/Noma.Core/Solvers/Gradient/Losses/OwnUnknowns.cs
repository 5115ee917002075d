namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// What a <see cref="Loss"/> chooses beside the beams. Each unknown starts at an ambition that is usually about right,
/// and gives up part of it, and so of its claim on the power, as it falls.
/// </summary>
/// <param name="start">Where each unknown starts.</param>
/// <param name="lenient">Where each asks the least of the beams.</param>
/// <param name="held">The last so many values move only by <see cref="Concede"/>, never in a descent.</param>
internal sealed class OwnUnknowns(double[] start, double[] lenient, int held)
{
    /// <summary>The steps from the start to the lenient values.</summary>
    public const int Concessions = 8;

    public double[] Values { get; } = [.. start];

    /// <summary>∂L by each value that is not held, as last differentiated.</summary>
    public double[] Gradient { get; } = new double[start.Length - held];

    /// <summary>An estimate of the second derivative by each of those; never negative.</summary>
    public double[] Curvature { get; } = new double[start.Length - held];

    public void Restart() => start.CopyTo(Values, 0);

    /// <summary>Lowers each value to at most the given step, from 1 to <see cref="Concessions"/>.</summary>
    public void Concede(int step)
    {
        for (int i = 0; i < Values.Length; i++)
        {
            double limit = lenient[i] + (start[i] - lenient[i]) * (Concessions - step) / Concessions;
            Values[i] = Math.Min(Values[i], limit);
        }
    }
}
