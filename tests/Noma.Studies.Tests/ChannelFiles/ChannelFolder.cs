using System.Numerics;
using Noma.Formats;

namespace Noma.Studies.Tests.ChannelFiles;

/// <summary>A temporary folder of channel files whose entries tell where they stood.</summary>
internal sealed class ChannelFolder : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("noma-").FullName;

    /// <summary>Entry n in row-major order is n + 1 - (n + 1)i.</summary>
    public static OutputArray Counting(string name, params int[] shape) =>
        OutputArray.Complex(name, shape, [.. Ordinals(shape).Select(n => new Complex(n, -n))]);

    /// <summary>Entry n in row-major order is n + 1.</summary>
    public static OutputArray CountingReal(string name, params int[] shape) =>
        OutputArray.Real(name, shape, [.. Ordinals(shape)]);

    public string PathOf(string name) => Path.Combine(_root, name);

    public string Save(string name, params OutputArray[] arrays)
    {
        ArrayFileWriter.Write(PathOf(name), arrays);
        return PathOf(name);
    }

    public string SaveText(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static IEnumerable<double> Ordinals(int[] shape) =>
        Enumerable.Range(1, shape.Aggregate(1, (a, b) => a * b)).Select(n => (double)n);
}
