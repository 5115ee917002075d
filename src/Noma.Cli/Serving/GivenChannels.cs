using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Formats.NumPy;
using Noma.Plugins.Designs;
using Noma.Plugins.Frames;
using Noma.Studies;
using Noma.Studies.ChannelFiles;
using Noma.Studies.Experiments;

namespace Noma.Cli.Serving;

/// <summary>The caller's own channels, K × N or R × K × N. The keys act on them as on those of a file.</summary>
internal sealed class GivenChannels
{
    private readonly FrameArray _array;

    public GivenChannels(object value, int firstIndex)
    {
        if (value is not FrameArray { Shape.Count: 2 or 3, Count: > 0 } array)
        {
            throw new InputException(
                "the channels must be users x antennas, or realizations x users x antennas, "
                    + $"but they are {Field.Describe(value)}"
            );
        }

        _array = array;
        CheckValues(firstIndex);
    }

    public int Count => _array.Shape.Count == 3 ? _array.Shape[0] : 1;

    /// <summary>The value of the key <c>axes</c> for the file that <see cref="Save"/> writes.</summary>
    public string Axes => _array.Shape.Count == 3 ? "realization,user,antenna" : "user,antenna";

    private int Users => _array.Shape[^2];

    private int Antennas => _array.Shape[^1];

    private string Size => string.Join(" x ", _array.Shape);

    public static void RefuseFile(Experiment experiment)
    {
        if (experiment.ValuesOf(FileKeys.File).Any())
        {
            throw experiment.Fault("the channels come as an array, so `file` must not be set too", FileKeys.File);
        }
    }

    /// <summary>The experiment with these sizes, and with the switches off that need a file.</summary>
    public Experiment Fit(Experiment experiment)
    {
        RefuseFile(experiment);
        experiment = With(experiment, SystemKeys.Users, Checked(experiment, SystemKeys.Users, Users));
        experiment = With(experiment, SystemKeys.Antennas, Checked(experiment, SystemKeys.Antennas, Antennas));
        experiment = With(experiment, FileKeys.Conjugate, false) with { HasGivenChannels = true };
        if (LinkBudget.Keys.Any(experiment.Gives) && LinkBudget.In(experiment.Grid().First()) is null)
        {
            // The model draws nothing here, so it must not rule out a link budget.
            experiment = With(experiment, ChannelModels.Model, ChannelModels.FromFile);
        }

        return With(experiment, FileKeys.Normalize, false);
    }

    /// <summary>Each K × N, after the experiment's <c>conjugate</c>, <c>normalize</c> and <c>gain_db</c>.</summary>
    public Func<int, Matrix<Complex>> As(Experiment experiment)
    {
        bool conjugate = experiment.ValuesOf(FileKeys.Conjugate).First() is true;
        double scale = Math.Pow(10, (double)experiment.ValuesOf(ChannelModels.GainDb).First() / 20);
        if (experiment.ValuesOf(FileKeys.Normalize).First() is true)
        {
            scale /= Math.Sqrt(Power() / _array.Count);
        }

        return index => scale * (conjugate ? At(index).Conjugate() : At(index));
    }

    /// <summary>The same channels get the same name, and other channels never replace them.</summary>
    public string FileName()
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<int>([.. _array.Shape]));
        hash.AppendData(MemoryMarshal.AsBytes(_array.Parts.AsSpan()));
        return $"channels-{Convert.ToHexStringLower(hash.GetHashAndReset())[..12]}.npy";
    }

    public void Save(string path) =>
        NpyWriter.Write(path, _array.Shape, Enumerable.Range(0, Count).Select(index => At(index).ToRowMajorArray()));

    /// <summary>A swept key leaves the sweep, of which only the first point is solved.</summary>
    private static Experiment With(Experiment experiment, Key key, object value) =>
        experiment with
        {
            Settings = experiment.Settings.With(key, value),
            Sweep = [.. experiment.Sweep.Where(axis => axis.Key != key)],
        };

    private Matrix<Complex> At(int index)
    {
        int count = Count;
        Complex[] byColumn = new Complex[Users * Antennas];
        for (int entry = 0; entry < byColumn.Length; entry++)
        {
            byColumn[entry] = _array[entry * count + index];
        }

        return Matrix<Complex>.Build.Dense(Users, Antennas, byColumn);
    }

    private double Power()
    {
        double power = 0;
        foreach (double part in _array.Parts)
        {
            power += part * part;
        }

        return power;
    }

    private object Checked(Experiment experiment, Key key, int size)
    {
        string holds = $"the channels are {Size} ({Axes.Replace(",", " x ", StringComparison.Ordinal)})";
        if (experiment.Gives(key) && !experiment.ValuesOf(key).First().Equals(size))
        {
            throw experiment.Fault($"{key.Name} = {experiment.ValuesOf(key).First()}, but {holds}", key);
        }

        return key.Kind.Accept((long)size)
            ?? throw new InputException($"{holds}, and {key.Name} must be {key.Kind.Expected}");
    }

    private void CheckValues(int firstIndex)
    {
        double power = Power();
        if (double.IsNormal(power / _array.Count))
        {
            return;
        }

        int part = Array.FindIndex(_array.Parts, value => !double.IsFinite(value));
        if (part >= 0)
        {
            string place = Place(_array.IsComplex ? part / 2 : part, firstIndex);
            string value = double.IsNaN(_array.Parts[part]) ? "NaN" : "infinite";
            throw new InputException($"the channels must be finite, but their entry {place} is {value}");
        }

        throw new InputException(
            _array.Parts.All(value => value == 0)
                ? "every channel is zero"
                : "the channels are too large or too small to square in double precision; scale them"
        );
    }

    private string Place(int entry, int firstIndex)
    {
        List<int> indices = [];
        foreach (int length in _array.Shape)
        {
            indices.Add(entry % length + firstIndex);
            entry /= length;
        }

        string listed = string.Join(", ", indices);
        return firstIndex == 0 ? $"[{listed}]" : $"({listed})";
    }
}
