using System.Numerics;
using System.Text;
using CsCheck;
using static Noma.Formats.Tests.TestFiles;

namespace Noma.Formats.Tests;

public class DelimitedTextTests
{
    private static readonly Complex[] Expected = [new(1.5, -2), new(0, 1), new(-3, 0.004), new(5, 0)];

    [Theory]
    [InlineData("1.5-2i,0+1i\n-3+0.004i,5+0i\n")]
    [InlineData(" (1.5e+00-2e+00j)  (0e+00+1e+00j)\n (-3e+00+4e-03j)  (5e+00+0e+00j)\n")]
    [InlineData("1.5+-2i\t0+1i\r-3+4E-3i\t5+-0i\r")]
    [InlineData("   1.5 - 2i   0 + 1i\n  -3 + 0.004i   5 + 0i")]
    [InlineData("1.5 - 2.0im, 0.0 + 1.0im\n-3.0 + 0.004im, 5.0 + 0.0im")]
    [InlineData("1.5-2*I|I\n\u22123+.004*I|5")]
    [InlineData("(1.5,-2) (0,1)\n(-3, 0.004) (5,0)")]
    [InlineData("(1.5,-2),(0,1)\n(-3,0.004),(5,0)")]
    [InlineData("sep=;\r\n1,5-2i;i;\r\n;;\r\n-3+0,004i;5;\r\n")]
    [InlineData("\"1,5-2i\",\"1i\"\n\"-3+0,004i\",\"5\"")]
    [InlineData("1,5-2i 1i\n-3+0,004i 5")]
    [InlineData("# saved by NumPy\nChannels of run 3\n2024-05-01\n\na1,a2\n1.5-2i,1i\n-3+0.004i,5")]
    [InlineData(",0,1\n0,(1.5-2j),1j\n1,(-3+0.004j),(5+0j)")]
    [InlineData(",0,1\n17.0,(1.5-2j),1j\n4.0,(-3+0.004j),(5+0j)")]
    [InlineData("0,1\n(1.5-2j),1j\n(-3+0.004j),(5+0j)")]
    [InlineData("1,1.5-2i,1i\n2,-3+0.004i,5+0i")]
    [InlineData("User;A;B\n7;1,5-2i;1i\n9;-3+0,004i;5")]
    [InlineData("name,A,B\nnear,1.5-2i,1i\nfar,-3+0.004i,5")]
    [InlineData(",,\n,1.5-2i,1i\n,-3+0.004i,5")]
    [InlineData("re1,im1,re2,im2\n1.5,-2,0,1\n-3,0.004,5,0")]
    [InlineData("user,a_real,b_real,a_imag,b_imag\n0,1.5,0,-2,1\n1,-3,5,0.004,0")]
    public void Every_spelling_and_layout_gives_the_same_matrix(string text)
    {
        NumericArray array = LoadText(text);
        Assert.Equal([2, 2], array.Shape);
        Assert.Equal(Expected, array.RowMajor());
    }

    [Theory]
    [InlineData("1,2,3\n4,5,6", 2, 3)]
    [InlineData("1,0.5+0.5i\n1,0.2-0.1i", 2, 2)]
    [InlineData("1+2i\n3+4i", 2, 1)]
    [InlineData("1,5+2,5i\n3,5+4,5i", 2, 1)]
    [InlineData("0.5 1.5 2.5", 1, 3)]
    public void Data_is_not_taken_for_a_margin(string text, long rows, long columns) =>
        Assert.Equal([rows, columns], LoadText(text).Shape);

    [Theory]
    [InlineData("1+2k,3+4i\n5+6i,7+8i", "'1+2k' at line 1, column 1")]
    [InlineData("oops,3+4i\n5+6i,7+8i", "'oops' at line 1, column 1")]
    [InlineData("1i,2i\n3i,x\n5i,6i", "'x' at line 2, column 2")]
    [InlineData(",2i\n3i,4i", "line 1, column 1 is missing")]
    [InlineData("1,2\n3", "line 2, column 2 is missing")]
    [InlineData("1i,2i\n3i,4i,5i", "Line 2 has 3 columns")]
    [InlineData(",0,1\n0,1j,2j\n1,3j,", "line 3, column 3 is missing")]
    [InlineData("a,b,c\n1i,2i,\n3i,4i,", "Line 1 heads 3 columns")]
    [InlineData("1,234\t5\n6\t7", "'1,234' at line 1, column 1 could have")]
    [InlineData("1.234;5\n6;7", "'1.234' at line 1, column 1 could have")]
    [InlineData("0,5;0.5\n6;7", "one decimal mark")]
    [InlineData("1.0 -2.0i\n3.0 -4.0i", "one complex number or two")]
    [InlineData("0,1,2\n0.5,0.25,3.5", "could be a header or data")]
    [InlineData("0,0.5,0.25\n1,0.75,3.5", "could number the rows")]
    [InlineData("17,1+2i\n42,3+4i", "could number the rows")]
    [InlineData("re1,im1,im2\n0.5,0.25,1", "has no partner")]
    [InlineData("(3.5),1\n2,4", "'(3.5)' at line 1")]
    [InlineData("a,b", "no table of numbers")]
    public void Faults_and_doubts_stop_with_their_place(string text, string expected) =>
        Assert.Contains(expected, Refusal(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("NaN,NA\n1.5,2")]
    [InlineData("#N/A,#DIV/0!\n1.5,2")]
    public void A_first_row_of_missing_values_is_neither_header_nor_comment(string text) =>
        Assert.True(Complex.IsNaN(LoadText(text).RowMajor()[0]));

    [Fact]
    public void What_was_skipped_is_noted()
    {
        using ArrayFile file = Open(";0;1\n0;1,5i;2i\n1;3i;4i"u8.ToArray());
        Assert.Equal(
            [
                "Skipped line 1 as a title or header: ';0;1'",
                "Skipped column 1, which numbers the rows",
                "Read commas as decimal marks",
            ],
            file.Notes
        );
    }

    [Fact]
    public void Any_matrix_survives_any_dialect()
    {
        Gen<double> number = Gen.Double.Where(double.IsFinite);
        Gen<Complex[][]> matrices = Gen.Select(Gen.Int[1, 4], Gen.Int[2, 4])
            .SelectMany(size =>
                Gen.Select(number, number, (re, im) => new Complex(re, im)).Array[size.Item2].Array[size.Item1]
            );
        Gen<(string, string, string, Encoding)> dialects = Gen.Select(
            Seeded.OneOf("{0:E16}+{1:E16}i", "({0:E16}+{1:E16}j)", "({0:E16},{1:E16})", "\"{0:E16} + {1:E16}i\""),
            Seeded.OneOf(",", ", ", ";", "\t", "  "),
            Seeded.OneOf("\n", "\r\n", "\r"),
            Seeded.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32)
        );
        foreach (
            (
                Complex[][] rows,
                (string spelling, string separator, string lineBreak, Encoding encoding)
            ) in Seeded.Cases(Gen.Select(matrices, dialects), 500)
        )
        {
            string text = string.Join(
                lineBreak,
                rows.Select(row =>
                    string.Join(
                        separator,
                        row.Select(value => string.Format(null, spelling, value.Real, value.Imaginary))
                    )
                )
            );
            Assert.Equal(rows.SelectMany(row => row), Load(encoding.GetBytes(text)).RowMajor());
        }
    }
}
