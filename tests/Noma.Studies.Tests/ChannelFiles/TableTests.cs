using System.Numerics;
using Noma.Studies.ChannelFiles;
using static Noma.Studies.Tests.ChannelFiles.ChannelAssert;

namespace Noma.Studies.Tests.ChannelFiles;

/// <summary>A bar in these tables stands for a line break.</summary>
public sealed class TableTests : IDisposable
{
    private readonly ChannelFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("user,h0,h1,h2|1,4-4i,5-5i,6-6i|0,1-1i,2-2i,3-3i")]
    [InlineData("h0,h1,h2,UE ID|4-4i,5-5i,6-6i,ue10|1-1i,2-2i,3-3i,ue9")]
    [InlineData("distance_m,h0,h1,h2|12.5,1-1i,2-2i,3-3i|40,4-4i,5-5i,6-6i")]
    [InlineData("h0,h1,h2,foo,state|1-1i,2-2i,3-3i,0.5,LOS|4-4i,5-5i,6-6i,,NLOS")]
    [InlineData("a,b,c,Distance (m)|1-1i,2-2i,3-3i,12.5|4-4i,5-5i,6-6i,40")]
    [InlineData("h10,h8,h9|3-3i,1-1i,2-2i|6-6i,4-4i,5-5i")]
    [InlineData("im2,re2,im1,re1,im0,re0,notes|-3,3,-2,2,-1,1,|-6,6,-5,5,-4,4,")]
    [InlineData("I0,Q0,I1,Q1,I2,Q2|1,-1,2,-2,3,-3|4,-4,5,-5,6,-6")]
    [InlineData("Hr1,Hr2,Hr3,Hi3,Hi2,Hi1|1,2,3,-3,-2,-1|4,5,6,-6,-5,-4")]
    [InlineData("realH1,imagH1,realH2,imagH2,realH3,imagH3,x|1,-1,2,-2,3,-3,7.5|4,-4,5,-5,6,-6,8")]
    [InlineData("re,im,re.1,im.1,re.2,im.2|1,-1,2,-2,3,-3|4,-4,5,-5,6,-6")]
    [InlineData("re,im,re,im,re,im|1,-1,2,-2,3,-3|4,-4,5,-5,6,-6")]
    [InlineData("re0,im0,re1,im1,re2,im2|V,V,V,V,V,V|1,-1,2,-2,3,-3|4,-4,5,-5,6,-6")]
    [InlineData("user;d;re0;im0;re1;im1;re2;im2|-;m;-;-;-;-;-;-|1;2,5;1;-1;2;-2;3;-3|2;3,5;4;-4;5;-5;6;-6")]
    [InlineData("# user re0 im0 re1 im1 re2 im2|2.0e0 4 -4 5 -5 6 -6|1.0e0 1 -1 2 -2 3 -3")]
    [InlineData("Antenna,near,far|3,3-3i,6-6i|1,1-1i,4-4i|2,2-2i,5-5i")]
    [InlineData("k,n,I,Q|0,0,1,-1|0,1,2,-2|0,2,3,-3|1,0,4,-4|1,1,5,-5|1,2,6,-6")]
    [InlineData(",ant,user,h,d|0,1,1,1-1i,9|1,1,2,4-4i,8|2,2,1,2-2i,9|3,2,2,5-5i,8|4,3,1,3-3i,9|5,3,2,6-6i,8")]
    public void A_header_says_which_columns_are_the_channels(string table)
    {
        ChannelFile file = Open(table);
        Counts(file, null, 2, 3);
        Assert.Empty(file.AllWarnings());
    }

    [Theory]
    [InlineData("realization,user,0,1|0,0,1-1i,2-2i|0,1,3-3i,4-4i|1,0,5-5i,6-6i|1,1,7-7i,8-8i")]
    [InlineData("trial,h0,h1|1,1-1i,2-2i|2,5-5i,6-6i|1,3-3i,4-4i|2,7-7i,8-8i")]
    [InlineData("antenna,Realisation,u1,u2|0,0,1-1i,3-3i|1,0,2-2i,4-4i|0,1,5-5i,7-7i|1,1,6-6i,8-8i")]
    public void Labels_give_a_wide_table_its_realizations(string table) => Counts(Open(table), 2, 2, 2);

    [Fact]
    public void A_long_table_may_have_any_order_of_rows_and_columns_and_any_base()
    {
        string[][] spellings =
        [
            ["realization", "user", "antenna", "re", "im", "distance"],
            ["REALISATION", "User_ID", "Ant", "Real", "Imag", "d"],
            ["sample_idx", "ue", "txAntenna", "H_re", "H_im", "path_loss_db"],
        ];
        Random random = new(1);
        for (int trial = 0; trial < 60; trial++)
        {
            int first = random.Next(3);
            int[] columns = [0, 1, 2, 3, 4, 5];
            int[] entries = [.. Enumerable.Range(0, 2 * 3 * 11)];
            random.Shuffle(columns);
            random.Shuffle(entries);
            List<string> lines = [string.Join(',', columns.Select(column => spellings[trial % 3][column]))];
            foreach (int n in entries)
            {
                int[] cells = [first + (n / 33), first + (n / 11 % 3), first + (n % 11), n + 1, -n - 1, 50];
                lines.Add(string.Join(',', columns.Select(column => cells[column])));
            }

            Counts(Open(string.Join('|', lines)), 2, 3, 11);
        }
    }

    [Fact]
    public void A_real_first_antenna_is_kept() =>
        Assert.Equal([1, Complex.ImaginaryOne], Open("user,h0,h1|0,1,1i").Values());

    [Theory]
    [InlineData("1,-1,2,-2,3,-3|4,-4,5,-5,6,-6", "user,antenna,reim")]
    [InlineData("1,2,3,-1,-2,-3|4,5,6,-4,-5,-6", "user,reim,antenna")]
    [InlineData("1,2,3|4,5,6|-1,-2,-3|-4,-5,-6", "reim,user,antenna")]
    [InlineData("1,-1,4,-4|2,-2,5,-5|3,-3,6,-6", "antenna,user,reim")]
    public void Without_a_header_the_axes_pair_the_parts(string table, string axes) =>
        Counts(Open(table, axes), null, 2, 3);

    [Fact]
    public void Real_columns_draw_the_key_that_pairs_them()
    {
        const string Table = "1,-1,2,-2,3,-3|4,-4,5,-5,6,-6";
        Counts(Open(Table, Offers(Assert.Single(Open(Table).AllWarnings()), "axes")[0]), null, 2, 3);
    }

    [Theory]
    [InlineData("||")]
    [InlineData("|# next|")]
    public void Blocks_are_one_matrix_with_a_warning_whose_key_makes_them_realizations(string gap)
    {
        string table = $"1-1i 2-2i 3-3i 4-4i 5-5i|6-6i 7-7i 8-8i 9-9i 10-10i{gap}";
        table += "11-11i 12-12i 13-13i 14-14i 15-15i|16-16i 17-17i 18-18i 19-19i 20-20i";
        Counts(Open(table), null, 4, 5);
        Counts(Open(table, Assert.Single(Offers(Assert.Single(Open(table).AllWarnings()), "axes"))), 2, 2, 5);
    }

    [Fact]
    public void Double_spacing_makes_no_blocks() =>
        Assert.Empty(Open("1i,2i,3i,4i||5i,6i,7i,8i||1i,2i,3i,4i").AllWarnings());

    [Theory]
    [InlineData("1i,2i,3i,10.5|4i,5i,6i,20.5", "Column 4")]
    [InlineData("user,h0,h1,g0,g1|0,1i,2i,3i,4i", "'g0' was passed over")]
    public void A_doubtful_column_is_named(string table, string expected) =>
        Assert.Contains(expected, Assert.Single(Open(table).AllWarnings()));

    [Theory]
    [InlineData("user,antenna,h|1,1,1i|1,2,2i|2,1,3i", null, "user 2, antenna 2 is missing")]
    [InlineData("user,antenna,h|1,1,1i|1,2,2i|1,1,3i", null, "user 1, antenna 1 is repeated, at lines 2 and 4")]
    [InlineData("user,antenna,h|1,1,1i|1,2,2i|1,4,3i", null, "go 1, 2, 4")]
    [InlineData("user,antenna,h|1,1,1i|,2,2i|1,3,3i", null, "The user at line 3, column 1 is missing")]
    [InlineData("user,antenna,h,g|1,1,1i,2i|1,2,2i,3i", null, "both 'h' and 'g'")]
    [InlineData("run,h0,h1|1,1i,2i|1,2i,3i|2,3i,4i", null, "realization 1 has 2, but realization 2 has 1")]
    [InlineData("re0,im0,re1|1.5,2,3", null, "'re1' has no partner")]
    [InlineData("user,h0,h1|1,1i,NaN|0,2i,3i", null, "line 2, column 3 (user 1, antenna 1")]
    [InlineData("1.5,2,3|4,5,6", "user,antenna,reim", "3 is odd")]
    [InlineData("1i,2i|3i,4i||5i,6i", "realization,user,antenna", "1 to 2 rows")]
    [InlineData("1i,2i|3i,4i", "realization,user,antenna", "one block")]
    public void A_table_that_makes_no_array_says_why(string table, string? axes, string expected) =>
        Assert.Contains(expected, Refusal(Save(table), axes: axes));

    private string Save(string table) => _folder.SaveText("H.csv", table.Replace('|', '\n'));

    private ChannelFile Open(string table, string? axes = null) => ChannelFile.Open(Save(table), null, axes);
}
