using Noma.Formats;
using Noma.Studies.ChannelFiles;
using static Noma.Studies.Tests.ChannelFiles.ChannelFolder;

namespace Noma.Studies.Tests.ChannelFiles;

public sealed class ChannelWarningsTests : IDisposable
{
    private readonly ChannelFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(new[] { 100, 6, 64 }, null, 6)]
    [InlineData(new[] { 3, 6, 16 }, null, 6)]
    [InlineData(new[] { 500, 1, 64, 1 }, null, 6)]
    [InlineData(new[] { 4, 4 }, "user,antenna", 4)]
    public void A_usual_file_draws_no_warning(int[] shape, string? axes, int users) =>
        Assert.Empty(Open(Counting("H", shape), axes).Warnings(users, 1, 30, 1));

    [Theory]
    [InlineData(new[] { 64, 6 }, 64, "axes = \"antenna,user\"")]
    [InlineData(new[] { 16, 4 }, 4, "axes = \"antenna,user\"")]
    [InlineData(new[] { 4, 4 }, 4, "cannot tell")]
    [InlineData(new[] { 6, 64, 100 }, 64, "axes = \"user,antenna,realization\"")]
    [InlineData(new[] { 64, 6, 100 }, 6, "axes = \"antenna,user,realization\"")]
    [InlineData(new[] { 1, 8, 4, 2 }, 4, "axes = \"0,antenna,user,realization\"")]
    [InlineData(new[] { 50, 1, 8, 64 }, 8, "axes = \"realization,0,user,antenna\"")]
    public void A_doubtful_order_names_the_key(int[] shape, int users, string expected) =>
        Assert.Contains(expected, Assert.Single(Open(Counting("H", shape)).Warnings(users, 1, 30, 1)));

    [Theory]
    [InlineData(new[] { 100, 6, 64 })]
    [InlineData(new[] { 1000, 2, 4 })]
    [InlineData(new[] { 10, 4, 16 })]
    [InlineData(new[] { 200, 4, 12 })]
    [InlineData(new[] { 4, 1, 1, 16, 1, 1 })]
    [InlineData(new[] { 8, 4, 1, 1, 16, 1, 1 })]
    public void A_usual_MATLAB_file_draws_none_either(int[] shape) =>
        Assert.Empty(ChannelFile.Open(_folder.Save("H.mat", Counting("H", shape)), null, null).AllWarnings());

    [Theory]
    [InlineData("H.mat", new[] { 4, 4, 100 }, "user,antenna,realization")]
    [InlineData("H.npz", new[] { 4, 4, 100 }, "user,antenna,realization")]
    [InlineData("H.mat", new[] { 3, 5, 20 }, "user,antenna,realization")]
    [InlineData("H.mat", new[] { 4, 16, 64 }, "user,antenna,realization")]
    [InlineData("H.mat", new[] { 4, 32, 10 }, "user,antenna,realization")]
    [InlineData("H.mat", new[] { 64, 4, 10 }, "antenna,user,realization")]
    [InlineData("H.mat", new[] { 16, 2, 32 }, "antenna,user,realization")]
    [InlineData("H.mat", new[] { 1, 8, 4, 2 }, "0,antenna,user,realization")]
    [InlineData("H.npz", new[] { 8, 2, 1024 }, "antenna,user,realization")]
    [InlineData("H.npz", new[] { 100, 16, 4 }, "realization,antenna,user")]
    [InlineData("H.npz", new[] { 50, 1, 8, 64 }, "user,0,antenna,0")]
    [InlineData("H.npz", new[] { 50, 2, 8, 1 }, "user,0,antenna,0")]
    [InlineData("H.npz", new[] { 4, 1, 1, 16, 1, 32 }, "user,0,0,antenna,0,0")]
    [InlineData("H.npz", new[] { 1, 4, 1, 1, 16, 1, 32 }, "realization,user,0,0,antenna,0,0")]
    public void The_likely_order_comes_first_and_every_offer_works(string name, int[] shape, string likely)
    {
        string path = _folder.Save(name, Counting("H", shape));
        string warning = Assert.Single(ChannelFile.Open(path, null, null).AllWarnings());
        List<string> offers = ChannelAssert.Offers(warning, "axes");
        Assert.Equal(likely, offers[0]);
        foreach (string axes in offers)
        {
            ChannelFile file = ChannelFile.Open(path, null, axes);
            Assert.Equal(shape[Array.IndexOf(axes.Split(','), "antenna")], file.Antennas);
            Assert.Contains(AxisLayout.Describe(file.Realizations, file.Users, file.Antennas), warning);
            Assert.Empty(file.Warnings(Math.Min(file.Users, file.Antennas), 1, 30, 1));
        }
    }

    [Fact]
    public void Too_many_axes_draw_the_layout_of_Sionna() =>
        Assert.Equal(
            "user,0,0,antenna,0,0",
            ChannelAssert.Offers(ChannelAssert.Refusal(_folder.Save("H.npz", Counting("H", 3, 2, 1, 8, 2, 4))), "axes")[
                0
            ]
        );

    [Fact]
    public void Real_data_is_taken_with_a_warning()
    {
        Assert.Contains("purely real", Assert.Single(Open(CountingReal("H", 2, 8)).Warnings(2, 1, 30, 1)));
        Assert.Contains(Open(CountingReal("H", 3, 8, 2)).Warnings(8, 1, 30, 1), warning =>
            warning.Contains("axes = \"user,antenna,reim\"")
        );
        Assert.Empty(Open(CountingReal("H", 3, 8, 2), "user,antenna,reim").Warnings(3, 1, 30, 1));
    }

    [Fact]
    public void Low_gain_is_judged_after_scaling()
    {
        // -100 dB for each entry, and four antennas for each user add 6 dB: 1 bit/s/Hz needs snr_db = 94.
        ChannelFile file = Open(
            OutputArray.Complex("H", [2, 8], [.. Enumerable.Repeat(new System.Numerics.Complex(0, 1e-5), 16)])
        );
        Assert.Contains("add 100 to gain_db", Assert.Single(file.Warnings(2, 1, 93.9, 1)));
        Assert.Empty(file.Warnings(2, 1, 94.1, 1));
        Assert.Empty(file.Warnings(2, 1e5, 30, 1));
        Assert.Contains("nearly zero", Assert.Single(file.Warnings(2, 1, 30, 0)));
    }

    [Fact]
    public void A_zero_channel_matters_only_with_a_minimum_rate()
    {
        ChannelFile file = Open(OutputArray.Complex("H", [2, 3], [0, 0, 0, 1, new(0, 1), 1]));
        Assert.Contains("1 of the 2 channels", Assert.Single(file.Warnings(2, 1, 30, 1)));
        Assert.Empty(file.Warnings(2, 1, 30, 0));
    }

    private ChannelFile Open(OutputArray array, string? axes = null) =>
        ChannelFile.Open(_folder.Save("H.npz", array), null, axes);
}
