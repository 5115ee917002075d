using Noma.Formats;
using Noma.Studies.ChannelFiles;
using static Noma.Studies.Tests.ChannelFiles.ChannelAssert;
using static Noma.Studies.Tests.ChannelFiles.ChannelFolder;

namespace Noma.Studies.Tests.ChannelFiles;

public sealed class VariableTests : IDisposable
{
    private static readonly string[] Containers = ["cells-v7.mat", "cells-text.mat", "cells-v73.mat"];

    private readonly ChannelFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Hr", "Hi")]
    [InlineData("H_re", "H_im")]
    [InlineData("realH", "imagH")]
    [InlineData("Real", "Imaginary")]
    [InlineData("I", "Q")]
    [InlineData("channel_real_part", "channel_imag_part")]
    public void Parts_are_joined_by_their_names(string real, string imaginary)
    {
        foreach (string name in new[] { "H.mat", "H.npz" })
        {
            string path = _folder.Save(name, Negative(imaginary), CountingReal("d", 2, 3), CountingReal(real, 2, 3));
            ChannelFile file = ChannelFile.Open(path, null, null);
            Counts(file, null, 2, 3);
            Assert.Empty(file.AllWarnings());
        }
    }

    [Theory]
    [InlineData("mixed-order.npz", 2)]
    [InlineData("parts.h5", 2)]
    [InlineData("one-cell.mat", 2)]
    [InlineData("one-struct.mat", null)]
    public void What_can_mean_nothing_else_needs_no_key(string name, int? realizations)
    {
        ChannelFile file = ChannelFile.Open(Fixture(name), null, null);
        Counts(file, realizations, 3, 4);
        Assert.Empty(file.AllWarnings());
    }

    [Fact]
    public void Parts_with_other_names_are_joined_by_the_key_that_the_error_offers()
    {
        string path = _folder.Save("H.npz", CountingReal("A", 2, 3), Negative("B"), CountingReal("d", 5));
        Counts(ChannelFile.Open(path, Offers(Refusal(path), "variable")[^1], null), null, 2, 3);
        Assert.Contains("same size", Refusal(path, "A, d"));
    }

    [Fact]
    public void A_pair_that_is_passed_over_or_halved_is_offered()
    {
        string path = _folder.Save("H.mat", CountingReal("H_re", 2, 3), Negative("H_im"), Counting("pilots", 2, 8));
        Assert.Equal(8, ChannelFile.Open(path, null, null).Antennas);
        Assert.Empty(ChannelFile.Open(path, "pilots", null).AllWarnings());
        foreach (string? variable in new[] { null, "H_re" })
        {
            string warning = ChannelFile.Open(path, variable, null).AllWarnings()[0];
            Counts(ChannelFile.Open(path, Offers(warning, "variable")[0], null), null, 2, 3);
        }
    }

    [Fact]
    public void A_real_array_named_like_a_channel_is_offered()
    {
        string path = _folder.Save("H.npz", CountingReal("H", 2, 4, 2), Counting("pilots", 2, 8));
        Assert.Contains("variable = \"H\"", Assert.Single(ChannelFile.Open(path, null, null).AllWarnings()));
    }

    [Theory]
    [InlineData("c{:}", 2)]
    [InlineData("c", 2)]
    [InlineData("n{:}{:}", 2)]
    [InlineData("n{1}{:}", null)]
    [InlineData("d{1}.user{:}.channel", null)]
    [InlineData("p", 2)]
    [InlineData("p.re, p.im", 2)]
    public void Cells_and_fields_are_the_same_in_every_container(string variable, int? realizations) =>
        Assert.All(Containers, name => Counts(ChannelFile.Open(Fixture(name), variable, null), realizations, 3, 4));

    [Theory]
    [InlineData("s(:).H", 2)]
    [InlineData("q", 2)]
    [InlineData("q(:).H_re,q(:).H_im", 2)]
    [InlineData("t{:}", 2)]
    [InlineData("t{1,:}", null)]
    public void Struct_arrays_and_tables_of_cells_are_stacked(string variable, int? realizations) =>
        Assert.All(Containers[..2], name =>
            Counts(ChannelFile.Open(Fixture(name), variable, null), realizations, 3, 4)
        );

    [Fact]
    public void A_user_with_subcarriers_gives_the_first_and_offers_the_others()
    {
        ChannelFile file = ChannelFile.Open(Fixture("cells-v7.mat"), "mimo", null);
        Counts(file, null, 3, 4);
        string axes = Offers(Assert.Single(file.AllWarnings()), "axes")[0];
        Counts(ChannelFile.Open(Fixture("cells-v7.mat"), "mimo", axes), 2, 3, 4);
    }

    [Fact]
    public void A_zero_user_that_MATLAB_stores_as_real_is_stacked_with_the_others() =>
        Assert.Contains(
            "Users with a zero channel: 1 (user 1)",
            ChannelFile.Open(Fixture("cells-v7.mat"), "blocked", null).Describe()
        );

    [Theory]
    [InlineData("cells-v7.mat", "ragged{:}", "ragged{2} (2 x 4, complex) is not")]
    [InlineData("cells-v73.mat", "ragged", "ragged{2} (2 x 4, complex) is not")]
    [InlineData("cells-text.mat", "ragged{:}", "ragged{2} (2 x 4, complex) is not")]
    [InlineData("cells-v7.mat", "unfilled{:}", "unfilled{3} (0 x 0, real) is not")]
    [InlineData("cells-v7.mat", "uneven{:}{:}", "5 arrays fill 6 places")]
    public void A_ragged_cell_is_refused_with_a_part_that_can_be_read(string name, string variable, string expected)
    {
        string message = Refusal(Fixture(name), variable);
        Assert.Contains(expected, message);
        Counts(ChannelFile.Open(Fixture(name), Offers(message, "variable")[0], null), null, 3, 4);
    }

    private static OutputArray Negative(string name) => OutputArray.Real(name, [2, 3], [-1, -2, -3, -4, -5, -6]);
}
