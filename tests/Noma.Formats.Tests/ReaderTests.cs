using System.Numerics;
using static Noma.Formats.Tests.TestFiles;

namespace Noma.Formats.Tests;

/// <summary>Reads what NumPy, SciPy, h5py and Octave wrote from the formula in <c>make_fixtures.py</c>.</summary>
public class ReaderTests
{
    private static readonly Complex[] H =
    [
        .. from r in Enumerable.Range(0, 2)
        from u in Enumerable.Range(0, 3)
        from a in Enumerable.Range(0, 4)
        select ((50 * r) + (10 * u) + a + 1) * new Complex(1, -0.25),
    ];

    [Theory]
    [InlineData("c16.npy", "")]
    [InlineData("c8-fortran-big-v2.npy", "")]
    [InlineData("stored.npz", "H")]
    [InlineData("deflated.npz", "H")]
    [InlineData("level5.mat", "H")]
    [InlineData("level5.mat", "s.H")]
    [InlineData("octave-v7.mat", "H")]
    [InlineData("octave-v7.mat", "s.H")]
    [InlineData("octave-text.mat", "H")]
    [InlineData("octave-text.mat", "s.H")]
    [InlineData("octave-text.gz", "H")]
    [InlineData("octave.h5", "H")]
    [InlineData("v73.mat", "H")]
    [InlineData("v73.mat", "s.H")]
    [InlineData("earliest.h5", "big")]
    [InlineData("earliest.h5", "run/H")]
    [InlineData("earliest.h5", "swapped")]
    [InlineData("latest.h5", "run/H")]
    [InlineData("latest.h5", "run/single")]
    public void A_complex_array_keeps_its_values_and_the_axis_order_of_its_writer(string fixture, string name)
    {
        NumericArray array = Load(Fixture(fixture), name);
        Assert.Equal([2, 3, 4], array.Shape);
        Assert.Equal(H, array.RowMajor());
    }

    [Theory]
    [InlineData("f2-big-v3.npy", "")]
    [InlineData("i2.npy", "")]
    [InlineData("u8-big.npy", "")]
    [InlineData("level5.mat", "I")]
    public void Real_types_are_converted(string fixture, string name)
    {
        NumericArray array = Load(Fixture(fixture), name);
        Assert.False(array.IsComplex);
        Assert.Equal(H.Select(value => (Complex)value.Real), array.RowMajor());
    }

    [Theory]
    [InlineData("level4.mat", "M")]
    [InlineData("octave-v7.mat", "c{4}")]
    [InlineData("octave-v7.mat", "t(2).H")]
    [InlineData("octave-text.mat", "c{4}")]
    [InlineData("octave-text.mat", "t(2).H")]
    [InlineData("octave.h5", "c{4}")]
    [InlineData("octave.h5", "t(2).H")]
    [InlineData("v73.mat", "c{2}")]
    [InlineData("v73.mat", "t(2).H")]
    public void A_matrix_is_found_among_neighbours_that_cannot_be_read(string fixture, string name)
    {
        NumericArray array = Load(Fixture(fixture), name);
        Assert.Equal([3, 4], array.Shape);
        Assert.Equal(H[12..], array.RowMajor());
    }

    [Fact]
    public void Octave_text_lists_neither_the_insides_of_strings_nor_those_of_function_handles()
    {
        using ArrayFile file = Open(Fixture("octave-text.mat"));
        Assert.Equal(
            ["f", "label", "holes", "c{1}", "c{2}", "c{3}", "c{4}", "s.letters", "s.H", "t(1).H", "t(2).H", "H"],
            file.Variables.Select(variable => variable.Name.Linear)
        );
        Assert.Equal("c{1,2}", file.Variables[5].Name.Subscripted);
    }

    [Fact]
    public void Big_endian_level_5_may_store_each_part_in_its_own_small_type()
    {
        byte[] bytes =
        [
            .. "MATLAB 5.0 MAT-file"u8,
            .. new byte[105],
            1,
            0,
            .. "MI"u8,
            .. Convert.FromHexString(
                "0000000E00000038" + "00000006000000080000080600000000" + "00000005000000080000000100000002"
            ),
            .. Convert.FromHexString("0001000148000000" + "0002000201C80000" + "00040003FFFE0100"),
        ];
        Assert.Equal([new(1, -2), new(200, 256)], Load(bytes, "H").RowMajor());
    }

    [Fact]
    public void Big_endian_level_4_is_read()
    {
        byte[] bytes = Convert.FromHexString(
            "000003F2" + "00000001" + "00000002" + "00000000" + "00000002" + "4800" + "3FC00000" + "C0000000"
        );
        Assert.Equal([1.5, -2], Load(bytes, "H").RowMajor());
    }

    [Fact]
    public void Listing_loads_nothing_and_loading_makes_one_copy_in_the_stored_type()
    {
        const int dataBytes = 8 << 20;
        byte[] bytes = Npy(">c8", "(1024, 1024)", dataBytes);
        Assert.InRange(AllocatedBy(() => Open(bytes).Dispose()), 0, 1 << 20);
        Assert.InRange(AllocatedBy(() => Load(bytes)), dataBytes, dataBytes + (1 << 20));
    }

    [Fact]
    public void A_dataset_of_several_blocks_is_put_together_in_order()
    {
        using TemporaryFolder folder = new();
        double[] values = Enumerable.Range(0, 3 * 1_100_000).Select(i => (double)i).ToArray();
        new PureHDF.H5File
        {
            ["H"] = new PureHDF.H5Dataset(values, chunks: [2, 300_000], fileDims: [3, 1_100_000]),
        }.Write(folder["H.h5"]);
        Complex[] loaded = new Complex[values.Length];
        Load(File.ReadAllBytes(folder["H.h5"]), "H").Read(0, 1, loaded);
        Assert.True(loaded.Select(value => value.Real).SequenceEqual(values));
    }
}
