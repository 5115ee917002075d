using System.Numerics;
using System.Text;
using CsCheck;
using static Noma.Formats.Tests.TestFiles;

namespace Noma.Formats.Tests;

public class DamagedFileTests
{
    private const long LargeAllocation = 64 << 20;

    public static TheoryData<string> Fixtures =>
        [
            "c16.npy",
            "stored.npz",
            "deflated.npz",
            "level4.mat",
            "level5.mat",
            "octave-v7.mat",
            "octave-text.mat",
            "octave-text.gz",
            "octave.h5",
            "v73.mat",
            "earliest.h5",
            "latest.h5",
        ];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void A_mutated_file_is_read_or_refused_without_a_large_allocation(string fixture) =>
        Mutate(Fixture(fixture), 400);

    [Fact]
    public void Mutated_text_is_read_or_refused() =>
        Mutate(
            "sep=;\nTitle\n;0;1\n0;\"1,5+2j\";(3,4)\n\n1;5 - 1e-3i;7;\n"u8.ToArray(),
            2000,
            "0123456789,;.+-ij()\" \t\n#"u8.ToArray()
        );

    [Theory]
    [InlineData("c16.npy", "")]
    [InlineData("deflated.npz", "H")]
    [InlineData("level4.mat", "M")]
    [InlineData("level5.mat", "s.H")]
    [InlineData("octave-v7.mat", "H")]
    [InlineData("octave-text.mat", "H")]
    [InlineData("octave-text.gz", "H")]
    [InlineData("v73.mat", "H")]
    [InlineData("earliest.h5", "run/H")]
    public void A_cut_file_never_gives_other_values(string fixture, string name)
    {
        byte[] bytes = Fixture(fixture);
        Complex[] whole = Load(bytes, name).RowMajor();
        for (int length = bytes.Length - 1; length >= 0; length -= 1 + (bytes.Length / 1000))
        {
            Assert.Equal(whole, TryLoad(bytes[..length], name)?.RowMajor() ?? whole);
        }
    }

    [Theory]
    [InlineData("stored.npz")]
    [InlineData("deflated.npz")]
    [InlineData("octave-v7.mat")]
    [InlineData("octave-text.gz")]
    public void Checksums_catch_every_changed_value(string fixture)
    {
        byte[] bytes = Fixture(fixture);
        Complex[] whole = Load(bytes, "H").RowMajor();
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] ^= 4;
            Assert.Equal(whole, TryLoad(bytes, "H")?.RowMajor() ?? whole);
            bytes[i] ^= 4;
        }
    }

    [Theory]
    [InlineData("<c16", "(1000000, 6, 64)", 0, "limit of 2 GiB")]
    [InlineData("<c16", "(999999999999999999, 999999999999999999)", 0, "limit of 2 GiB")]
    [InlineData("<c16", "(100000, 6, 64)", 64, "truncated")]
    [InlineData("<c16", "(-1, 2)", 64, "header")]
    [InlineData("<f8", "(2, 2)", 40, "8 bytes follow")]
    [InlineData("|O", "(2,)", 64, "pickled")]
    [InlineData("<c32", "(2,)", 64, "astype")]
    public void A_header_is_judged_before_anything_is_allocated(
        string dtype,
        string shape,
        int dataBytes,
        string expected
    ) =>
        Assert.InRange(
            AllocatedBy(() => Assert.Contains(expected, Refusal(Npy(dtype, shape, dataBytes)))),
            0,
            LargeAllocation
        );

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("Octave-1-L\0", "save -v7")]
    [InlineData("version https://git-lfs.github.com/spec/v1\nsize 12", "git lfs pull")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\r", "not recognised")]
    [InlineData("PK\u0003\u0004", "truncated")]
    public void Other_files_are_named_for_what_they_are(string content, string expected) =>
        Assert.Contains(expected, Refusal(Encoding.Latin1.GetBytes(content)));

    [Fact]
    public void An_unknown_compression_is_named() => Assert.Contains("'lzf'", Refusal(Fixture("latest.h5"), "lzf"));

    [Fact]
    public void A_heap_larger_than_the_HDF5_file_is_not_allocated()
    {
        byte[] bytes = Fixture("earliest.h5");
        bytes[bytes.AsSpan().IndexOf("HEAP"u8) + 11] = 0x7F;
        Assert.InRange(AllocatedBy(() => Assert.Contains("damaged", Refusal(bytes, "big"))), 0, LargeAllocation);
    }

    [Fact]
    public void A_damaged_shuffle_size_is_refused()
    {
        // The filter's entry: its id, flags, one parameter, and that parameter, the 8 bytes of a complex64.
        byte[] bytes = Fixture("latest.h5");
        bytes[bytes.AsSpan().IndexOf(Convert.FromHexString("0200" + "0100" + "0100" + "08000000")) + 9] = 0x7F;
        Assert.Contains("shuffled entry", Refusal(bytes, "run/H"));
    }

    [Fact]
    public void An_HDF5_header_that_continues_in_itself_ends_in_an_error()
    {
        // The root group's first message starts at byte 112; it becomes a continuation that points there.
        byte[] bytes = Fixture("earliest.h5");
        Convert.FromHexString("1000100000000000" + "7000000000000000" + "1800000000000000").CopyTo(bytes, 112);
        Assert.Contains("loops", Refusal([.. bytes, .. new byte[1 << 20]], "big"));
    }

    [Fact]
    public void Endless_nesting_is_refused()
    {
        string text = string.Concat(Enumerable.Repeat("# name: c\n# type: cell\n# rows: 1\n# columns: 1\n", 50_000));
        Assert.Contains("32 deep", Refusal(Encoding.ASCII.GetBytes(text)));
    }

    [Fact]
    public void A_file_that_changes_while_it_is_open_is_refused()
    {
        using TemporaryFolder folder = new();
        File.WriteAllBytes(folder["H.mat"], Fixture("level5.mat"));
        using ArrayFile file = ArrayFile.Open(folder["H.mat"]);
        File.SetLastWriteTimeUtc(folder["H.mat"], DateTime.UnixEpoch);
        Assert.Contains("changed", Assert.Throws<ArrayFileException>(file.Hash).Message);
    }

    private static void Mutate(byte[] original, int cases, byte[]? alphabet = null)
    {
        Gen<byte> value = alphabet is null
            ? Gen.OneOf(Gen.Byte, Seeded.OneOf<byte>(0, 0x7F, 0xFF))
            : Seeded.OneOf(alphabet);
        foreach (
            (int, byte)[] edits in Seeded.Cases(Gen.Select(Gen.Int[0, original.Length - 1], value).Array[1, 4], cases)
        )
        {
            byte[] bytes = original.ToArray();
            Array.ForEach(edits, edit => bytes[edit.Item1] = edit.Item2);
            Assert.InRange(AllocatedBy(() => LoadAll(bytes)), 0, LargeAllocation);
        }
    }

    private static void LoadAll(byte[] bytes)
    {
        using ArrayFile file = OrNull(() => Open(bytes));
        foreach (ArrayVariable variable in file?.Variables ?? [])
        {
            OrNull(() => file.Load(variable));
        }
    }

    private static NumericArray? TryLoad(byte[] bytes, string name)
    {
        using ArrayFile file = OrNull(() => Open(bytes));
        return file?.Variables.FirstOrDefault(variable => variable.Name.Linear == name) is { } found
            ? OrNull(() => file.Load(found))
            : null;
    }

    private static T? OrNull<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (ArrayFileException)
        {
            return null;
        }
    }
}
