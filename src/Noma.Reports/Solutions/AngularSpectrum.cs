using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Noma.Core;

namespace Noma.Reports.Solutions;

/// <summary>
/// |aᴴv|² with the array's steering vector a: a beam's gain towards each direction, or where a channel's power comes
/// from. A direction has one cosine to the array's longer side, and another across it.
/// </summary>
/// <remarks>
/// A sample is a number for a direction, the same in every spectrum of one array. Those below <see cref="Count"/> are
/// the outline: by rising angle from the longer side, each with the largest gain across. On a panel, each further
/// <see cref="Count"/> samples are the cut at one cosine across, so that a user's mark shows that user's own gain.
/// </remarks>
internal sealed class AngularSpectrum
{
    private const int MinSamples = 2048;
    private const int SamplesInLobe = 8;

    private readonly double _spacing;
    private readonly int _binsAlong;
    private readonly int _binsAcross;

    /// <summary>The sample at 90°, and so the steps from there to either end.</summary>
    private readonly int _middle;

    /// <summary>The DFT of each line of antennas along the longer side.</summary>
    private readonly Complex[][] _lines;

    private readonly double[] _outline;

    public AngularSpectrum(IReadOnlyList<Complex> vector, AntennaArray array)
    {
        bool isWide = IsWide(array);
        (int along, int across) = isWide ? (array.Columns, array.Rows) : (array.Rows, array.Columns);
        _spacing = array.Spacing;
        _binsAlong = PowerOfTwo(Math.Max(MinSamples / (2 * _spacing), SamplesInLobe * along));
        _binsAcross = across == 1 ? 1 : PowerOfTwo(SamplesInLobe * across);
        _middle = (int)(_spacing * _binsAlong);
        _lines = new Complex[across][];
        for (int line = 0; line < across; line++)
        {
            _lines[line] = new Complex[_binsAlong];
            for (int n = 0; n < along; n++)
            {
                _lines[line][n] = vector[isWide ? n * array.Rows + line : line * array.Rows + n];
            }

            Fourier.Forward(_lines[line], FourierOptions.NoScaling);
        }

        _outline = [.. Enumerable.Range(0, 2 * _middle + 1).Select(step => PowersAcross(step).Max())];

        // Of grating lobes, which are equally strong, the one nearest to broadside.
        double strongest = _outline.Max();
        int peak = Enumerable
            .Range(0, Count)
            .Where(step => _outline[step] == strongest)
            .MinBy(step => Math.Abs(step - _middle));
        Peak = across == 1 ? peak : peak + Count * (1 + Array.IndexOf(PowersAcross(peak), strongest));
    }

    public int Count => _outline.Length;

    /// <summary>The strongest sample.</summary>
    public int Peak { get; }

    /// <summary>What <see cref="Degrees"/> gives, for the title of an axis.</summary>
    public static string AngleTitle(AntennaArray array, bool withOutline)
    {
        if (Math.Min(array.Rows, array.Columns) == 1)
        {
            return "Angle from the array axis (degrees)";
        }

        string side = IsWide(array) ? "horizontal" : "vertical";
        string outline = withOutline ? "; the curve is the largest gain at each angle" : "";
        return $"Angle from the panel's {side} axis (degrees){outline}";
    }

    /// <summary>The angle from the array's longer side.</summary>
    public double Degrees(int sample) => 180 * double.AcosPi(TurnsAlong(sample % Count) / _spacing);

    public double Decibels(int sample)
    {
        (int cut, int step) = Math.DivRem(sample, Count);
        return 10 * Math.Log10(cut == 0 ? _outline[step] : PowersAcross(step)[cut - 1]);
    }

    private static bool IsWide(AntennaArray array) => array.Columns >= array.Rows;

    private static int PowerOfTwo(double atLeast) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(atLeast));

    /// <summary>The phase step between neighbours: the spacing times the cosine.</summary>
    private double TurnsAlong(int step) => (double)(_middle - step) / _binsAlong;

    /// <summary>The power in each bin across, and 0 where the two cosines belong to no real direction.</summary>
    private double[] PowersAcross(int step)
    {
        int binAlong = Euclid.Modulus(_middle - step, _binsAlong);
        Complex[] amplitudes = new Complex[_binsAcross];
        for (int line = 0; line < _lines.Length; line++)
        {
            amplitudes[line] = _lines[line][binAlong];
        }

        if (_binsAcross > 1)
        {
            Fourier.Forward(amplitudes, FourierOptions.NoScaling);
        }

        double room = _spacing * _spacing - TurnsAlong(step) * TurnsAlong(step);
        double[] powers = new double[_binsAcross];
        for (int bin = 0; bin < _binsAcross; bin++)
        {
            double turns = (double)Math.Min(bin, _binsAcross - bin) / _binsAcross;
            powers[bin] = turns * turns <= room ? amplitudes[bin].MagnitudeSquared() : 0;
        }

        return powers;
    }
}
