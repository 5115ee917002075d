using System.Numerics;
using Noma.Formats;
using Noma.Studies.ChannelFiles;
using static Noma.Studies.Tests.ChannelFiles.ChannelAssert;
using static Noma.Studies.Tests.ChannelFiles.ChannelFolder;

namespace Noma.Studies.Tests.ChannelFiles;

public sealed class ChannelFileTests : IDisposable
{
    private const string OctaveCell = """
        # name: H
        # type: cell
        # rows: 1
        # columns: 2
        # name: <cell-element>
        # type: complex matrix
        # rows: 1
        # columns: 2
         (1,2) (3,4)

        # name: <cell-element>
        # type: complex matrix
        # rows: 1
        # columns: 3
         (1,2) (3,4) (5,6)

        """;

    private readonly ChannelFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(new[] { 2, 3 }, null, null, 2, new[] { 4, 5, 6 })]
    [InlineData(new[] { 2, 2, 3 }, null, 2, 2, new[] { 10, 11, 12 })]
    [InlineData(new[] { 1, 2, 3 }, null, 1, 2, new[] { 4, 5, 6 })]
    [InlineData(new[] { 2, 1, 3, 1 }, null, null, 2, new[] { 4, 5, 6 })]
    [InlineData(new[] { 3, 2 }, " Antenna , USERS ", null, 2, new[] { 2, 4, 6 })]
    [InlineData(new[] { 3, 2, 2 }, "antenna,user,realization", 2, 2, new[] { 4, 8, 12 })]
    [InlineData(new[] { 1, 3, 2, 2 }, "0,antenna,user,0", null, 2, new[] { 3, 7, 11 })]
    [InlineData(new[] { 1, 3, 2, 2 }, "antenna,user,1", null, 2, new[] { 4, 8, 12 })]
    public void Axes_select_the_same_values_in_either_storage_order(
        int[] shape,
        string? axes,
        int? realizations,
        int users,
        int[] lastUser
    )
    {
        foreach (string name in new[] { "H.mat", "H.npz" })
        {
            ChannelFile file = ChannelFile.Open(_folder.Save(name, Counting("H", shape)), null, axes);
            Assert.Equal((realizations, users, 3), (file.Realizations, file.Users, file.Antennas));
            Assert.Equal(lastUser.Select(n => new Complex(n, -n)), Read(file, (realizations ?? 1) - 1, users - 1));
        }
    }

    [Fact]
    public void A_reim_axis_may_stand_anywhere()
    {
        string path = _folder.Save("H.npz", CountingReal("H", 2, 2, 2));
        Assert.Equal([new(5, 6), new(7, 8)], Read(ChannelFile.Open(path, null, "user,antenna,reim"), 0, 1));
        Assert.Equal([new(3, 7), new(4, 8)], Read(ChannelFile.Open(path, null, "reim,user,antenna"), 0, 1));
    }

    [Fact]
    public void Only_MATLAB_drops_trailing_axes()
    {
        Assert.Equal(
            1,
            ChannelFile
                .Open(_folder.Save("H.mat", Counting("H", 2, 3)), null, "user,antenna,realization,0")
                .Realizations
        );
        Assert.Contains(
            "names 3 axes",
            Refusal(_folder.Save("H.npz", Counting("H", 2, 3)), axes: "user,antenna,realization")
        );
    }

    [Theory]
    [InlineData(new[] { 2, 3 }, "user,subcarrier", "'subcarrier' in `axes`")]
    [InlineData(new[] { 2, 3 }, "user,user", "twice")]
    [InlineData(new[] { 2, 3 }, "realization,antenna", "both a user and an antenna")]
    [InlineData(new[] { 2, 3 }, "realization,user,antenna", "it is 2 x 3")]
    [InlineData(new[] { 2, 3, 4 }, "2,user,antenna", "index 2 of an axis of length 2")]
    [InlineData(new[] { 2, 3, 4 }, "reim,user,antenna", "real array")]
    [InlineData(new[] { 2, 3, 4, 5 }, null, "axes = \"realization,user,antenna,0\"")]
    [InlineData(new[] { 0, 3 }, null, "empty")]
    [InlineData(new[] { 1, 1 }, null, "a single number")]
    public void Axes_that_do_not_fit_are_refused(int[] shape, string? axes, string expected) =>
        Assert.Contains(expected, Refusal(_folder.Save("H.mat", Counting("H", shape)), axes: axes));

    [Fact]
    public void The_only_complex_array_is_the_channel()
    {
        string path = _folder.Save(
            "H.mat",
            CountingReal("positions", 9, 9),
            Counting("j"),
            OutputArray.Texts("notes", ["x"]),
            Counting("G", 2, 3)
        );
        Assert.Contains("Variable: G (2 x 3, complex)", ChannelFile.Open(path, null, null).Describe());
    }

    [Fact]
    public void Ambiguity_lists_the_variables_and_the_key()
    {
        string message = Refusal(_folder.Save("H.npz", CountingReal("d", 7), Counting("A", 2, 3), Counting("B", 4, 5)));
        Assert.All(["A (2 x 3, complex)", "B (4 x 5, complex)", "d (7, real)", "variable = \"A\""], part =>
            Assert.Contains(part, message)
        );
    }

    [Theory]
    [InlineData("H{2}")]
    [InlineData(" h{ 2 } ")]
    [InlineData("H{1, 2}")]
    public void A_cell_is_named_as_in_MATLAB(string variable) =>
        Assert.Equal(3, ChannelFile.Open(_folder.SaveText("H.mat", OctaveCell), variable, null).Antennas);

    [Theory]
    [InlineData("H", "is a cell")]
    [InlineData("H{0}", "no variable 'H{0}'")]
    public void A_name_that_is_no_array_shows_those_that_are(string variable, string expected)
    {
        string message = Refusal(_folder.SaveText("H.mat", OctaveCell), variable);
        Assert.All([expected, "variable = \"H{1}\""], part => Assert.Contains(part, message));
    }

    [Fact]
    public void A_value_that_is_not_finite_is_refused_with_its_place_unless_it_is_not_selected()
    {
        OutputArray array = OutputArray.Real("H", [2, 2, 2], [1, 1, 1, 1, 1, double.NaN, 1, 1]);
        Assert.Contains("index [1, 0, 1] (realization 1, user 0, antenna 1", Refusal(_folder.Save("H.npz", array)));
        Assert.Contains("MATLAB index (2, 1, 2)", Refusal(_folder.Save("H.mat", array)));
        Assert.Contains(
            "line 4, column 3 (user 1, antenna 1, counting from 0) is Inf",
            Refusal(_folder.SaveText("H.csv", ",0,1\n0,1j,2j\n\n1,3j,infj"))
        );
        Assert.Equal(1, ChannelFile.Open(_folder.PathOf("H.npz"), null, "0,user,antenna").MeanPower);
    }

    [Theory]
    [InlineData("0,0\n0,0", "zero")]
    [InlineData("1e200,1.5", "too large")]
    public void Channels_without_a_usable_power_are_refused(string text, string expected) =>
        Assert.Contains(expected, Refusal(_folder.SaveText("H.csv", text)));

    [Fact]
    public void A_missing_file_is_named() => Assert.Contains("no such file", Refusal(_folder.PathOf("H.npy")));

    [Fact]
    public void The_description_says_how_the_file_was_understood()
    {
        string path = _folder.SaveText("H.csv", "6+8i,10i\n0,0");
        string[] expected =
        [
            $"Channel file: {path} (text separated by commas)",
            "Array: 2 x 2, complex",
            "Axes: user,antenna (the default)",
            "Sizes: no realization axis, 2 users, 2 antennas",
            "Mean gain: 17.0 dB (mean |entry|^2 = 50)",
            "Users with a zero channel: 1 (user 1)",
        ];
        Assert.Equal(expected, ChannelFile.Open(path, null, null).Describe());
    }

    [Fact]
    public void The_fingerprint_follows_content_variable_and_axes_but_not_path_or_spelling()
    {
        string path = _folder.Save("H.npz", Counting("A", 2, 2), Counting("B", 2, 2));
        File.Copy(path, _folder.PathOf("copy"));
        string original = ChannelFile.Open(path, "A", null).Fingerprint;
        Assert.Matches("^[0-9a-f]{64}$", original);
        Assert.Equal(original, ChannelFile.Open(_folder.PathOf("copy"), "a", "User, Antenna").Fingerprint);
        Assert.NotEqual(original, ChannelFile.Open(path, "B", null).Fingerprint);
        Assert.NotEqual(original, ChannelFile.Open(path, "A", "antenna,user").Fingerprint);
        Assert.NotEqual(
            original,
            ChannelFile.Open(_folder.Save("H.npz", CountingReal("A", 2, 2), Counting("B", 2, 2)), "A", null).Fingerprint
        );
    }

    [Fact]
    public void Overwriting_the_file_changes_nothing_once_it_is_open()
    {
        ChannelFile file = ChannelFile.Open(_folder.Save("H.mat", Counting("H", 1, 2)), null, null);
        _folder.SaveText("H.mat", "");
        Assert.Equal([new(1, -1), new(2, -2)], Read(file, 0, 0));
    }

    private static Complex[] Read(ChannelFile file, int realization, int user)
    {
        Complex[] values = new Complex[file.Antennas];
        file.ReadUser(realization, user, values);
        return values;
    }
}
