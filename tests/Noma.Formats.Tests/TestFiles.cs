using System.Numerics;
using System.Text;

namespace Noma.Formats.Tests;

/// <summary>Files in memory, and their contents in an order that does not depend on the format.</summary>
internal static class TestFiles
{
    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));

    public static ArrayFile Open(byte[] bytes) => ArrayFile.Open(new MemoryStream(bytes));

    public static NumericArray Load(byte[] bytes, string name = "")
    {
        using ArrayFile file = Open(bytes);
        return file.Load(file.Variables.Single(variable => variable.Name.Linear == name));
    }

    public static NumericArray LoadText(string text) => Load(Encoding.UTF8.GetBytes(text));

    public static string Refusal(byte[] bytes, string name = "") =>
        Assert.Throws<ArrayFileException>(() => Load(bytes, name)).Message;

    public static Complex[] RowMajor(this NumericArray array)
    {
        IEnumerable<long> entries = [0];
        foreach ((long length, long stride) in array.Shape.Zip(array.Strides))
        {
            entries = entries.SelectMany(first => Enumerable.Range(0, (int)length).Select(i => first + (i * stride)));
        }

        return
        [
            .. entries.Select(entry =>
            {
                Complex[] value = new Complex[1];
                array.Read(entry, 1, value);
                return value[0];
            }),
        ];
    }

    public static byte[] Npy(string dtype, string shape, int dataBytes)
    {
        string header = $"{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}\n";
        return
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            (byte)header.Length,
            0,
            .. Encoding.ASCII.GetBytes(header),
            .. new byte[dataBytes],
        ];
    }

    public static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}

internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("noma-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
