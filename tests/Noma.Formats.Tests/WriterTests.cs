using System.IO.Compression;
using System.Numerics;
using System.Text;
using CsCheck;
using Noma.Formats.Matlab;
using static Noma.Formats.Tests.TestFiles;

namespace Noma.Formats.Tests;

public sealed class WriterTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("out.MAT")]
    [InlineData("out.npz")]
    public void Arrays_of_any_shape_come_back(string name)
    {
        Gen<(int[] shape, Complex[] values)> arrays = Gen.Int[0, 4]
            .Array[0, 4]
            .SelectMany(shape =>
                Gen.Select(Gen.Double, Gen.Double, (re, im) => new Complex(re, im))
                    .Array[shape.Aggregate(1, (a, b) => a * b)]
                    .Select(values => (shape, values))
            );
        foreach ((int[] shape, Complex[] values) in Seeded.Cases(arrays, 40))
        {
            long[] integers = [.. values.Select((_, i) => 3L - i)];
            byte[] bytes = Written(
                name,
                OutputArray.Texts("schemes", ["bc-pso", "", "信道😀"]),
                OutputArray.Complex("H", shape, values),
                OutputArray.Real("rate", shape, [.. values.Select(value => value.Real)]),
                OutputArray.Integers("groups", shape, integers)
            );

            Assert.Equal(shape.Select(length => (long)length), Load(bytes, "H").Shape.TakeLast(shape.Length));
            Assert.Equal(values, Load(bytes, "H").RowMajor());
            Assert.Equal(values.Select(value => (Complex)value.Real), Load(bytes, "rate").RowMajor());
            Assert.Equal(integers.Select(value => (Complex)value), Load(bytes, "groups").RowMajor());
        }
    }

    [Fact]
    public void Texts_become_a_unicode_array_that_needs_no_pickle()
    {
        using ZipArchive archive = new(new MemoryStream(Written("out.npz", OutputArray.Texts("t", ["é😀", "a"]))));
        using MemoryStream content = new();
        archive.GetEntry("t.npy").Open().CopyTo(content);
        byte[] bytes = content.ToArray();
        Assert.Contains("'descr': '<U2'", Encoding.ASCII.GetString(bytes));
        Assert.Equal(Convert.FromHexString("E9000000" + "00F60100" + "61000000" + "00000000"), bytes[128..]);
    }

    [Fact]
    public void Texts_become_a_cell_of_UTF16_strings()
    {
        byte[] bytes = Written("out.mat", OutputArray.Texts("t", ["é信"]));
        Assert.Equal(Convert.FromHexString("11000000" + "04000000" + "E900E14F" + "00000000"), bytes[^16..]);
        using ArrayFile file = Open(bytes);
        Assert.Equal("t{1} (text)", Assert.Single(file.Variables).ToString());
    }

    [Fact]
    public void Another_extension_is_refused_and_nothing_is_written()
    {
        Assert.Contains(".mat or .npz", Assert.Throws<ArrayFileException>(() => Written("out.xlsx")).Message);
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void An_array_too_large_for_level_5_points_to_npz() =>
        Assert.Contains(
            ".npz",
            Assert.Throws<ArrayFileException>(() => Mat5Writer.RequireFits("asr", 1L << 31)).Message
        );

    [Fact]
    public void Mistakes_of_the_caller_are_caught()
    {
        Assert.Throws<ArgumentException>(() => OutputArray.Real("a", [2, 2], [1, 2, 3]));
        Assert.Throws<ArgumentException>(() => Written("out.mat", OutputArray.Real("min-rate", [], [1])));
    }

    private byte[] Written(string name, params OutputArray[] arrays)
    {
        ArrayFileWriter.Write(_folder[name], arrays);
        return File.ReadAllBytes(_folder[name]);
    }
}
