using Noma.Studies.ChannelFiles;
using static Noma.Studies.Tests.ChannelFiles.ChannelAssert;

namespace Noma.Studies.Tests.ChannelFiles;

/// <summary>Each literal is the start of the <c>file_sha256</c> that the first release stored for that file.</summary>
public sealed class FingerprintTests : IDisposable
{
    private readonly ChannelFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1+2i,3i\n4i,5+6i", null, "26a7def88bcf8918")]
    [InlineData("user,h0,h1\n7,1i,2i\n9,3i,4i", null, "553ea29f1ebb67d7")]
    [InlineData("re0,im0,re1,im1\n1.5,2,3,4\n5,6,7,8", null, "5e698234c55e16fd")]
    [InlineData("antenna,u0,u1\n0,1i,2i\n1,3i,4i", "antenna,user", "9f9a85b576a0fff7")]
    [InlineData("index,re0,im0,re1,im1\n5,1.5,2,3,4\n2,5,6,7,8", null, "17fa8e235f44dcb7")]
    [InlineData("1i,2i\n3i,4i\n\n5i,6i\n7i,8i", null, "186721efd0a2401b")]
    public void A_table_that_reads_as_before_keeps_its_outcomes(string table, string? axes, string released) =>
        Assert.StartsWith(released, ChannelFile.Open(_folder.SaveText("H.csv", table), null, axes).Fingerprint);

    [Theory]
    [InlineData("user,h0,h1\n9,1i,2i\n7,3i,4i", "92337afcae62161c")]
    [InlineData("h0,h1,distance\n1i,2i,10.5\n3i,4i,20.5", "cf97353c9ccc6e4a")]
    [InlineData("I0,Q0,I1,Q1\n1.5,2,3,4\n5,6,7,8", "6ff0521f66f02824")]
    [InlineData("re0,im0,re1,im1\nV,V,V,V\n1.5,2,3,4\n5,6,7,8", "75956300d2b83908")]
    [InlineData("realization,user,h0\n0,0,1i\n0,1,2i\n1,0,3i\n1,1,4i", "2a54ae84d62d2d49")]
    [InlineData("antenna,u0,u1\n0,1i,2i\n1,3i,4i", "c1333ebf96fbb809")]
    public void A_table_that_reads_otherwise_does_not(string table, string released) =>
        Assert.NotEqual(released, ChannelFile.Open(_folder.SaveText("H.csv", table), null, null).Fingerprint[..16]);

    [Theory]
    [InlineData("cells-v7.mat", "c{2}", "462c9b137dd3e27f", true)]
    [InlineData("parts.h5", "run/H/real", "a2d15e0474f2fbb9", true)]
    [InlineData("gaps.h5", "contiguous", "1b13e0460bbba63a", false)]
    public void An_array_keeps_them_unless_realizations_are_left_out(
        string name,
        string variable,
        string released,
        bool keeps
    ) => Assert.Equal(keeps, ChannelFile.Open(Fixture(name), variable, null).Fingerprint[..16] == released);

    [Fact]
    public void A_stack_is_known_by_its_cells_and_not_by_its_spelling()
    {
        static string Of(string variable) => ChannelFile.Open(Fixture("cells-v7.mat"), variable, null).Fingerprint;

        Assert.Equal(Of("c"), Of("C{ 1, : }"));
        Assert.NotEqual(Of("t{1,:}"), Of("t{2,:}"));
        Assert.NotEqual(Of("p.re,p.im"), Of("p.im,p.re"));
    }
}
