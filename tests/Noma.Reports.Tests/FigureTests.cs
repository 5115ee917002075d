using Noma.Core.Schemes;
using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Reports.Figures;
using Noma.Studies.Metrics;
using Noma.Studies.Summaries;
using static Noma.Reports.Tests.Sample;

namespace Noma.Reports.Tests;

public sealed class FigureTests
{
    private const string Blue = "#0072b2";

    [Fact]
    public void A_curve_runs_left_to_right_through_its_values_with_their_intervals()
    {
        Picture picture = Draw(
            Study(["bc-pso"], (scheme, at) => Row(scheme, 10 * at[0].Number.Value, ci95: 5), Sweep("users", 3, 1, 2))
        );

        double perUnit = (picture.PlaceOf("10", "end").Y - picture.PlaceOf("30", "end").Y) / 20;
        (double X, double Y)[] curve = picture.Shapes("polyline", Blue).Single(line => line.Length == 3);
        Assert.Equal(
            [picture.PlaceOf("1", "middle").X, picture.PlaceOf("2", "middle").X, picture.PlaceOf("3", "middle").X],
            curve.Select(point => point.X)
        );
        Assert.Equal(20, (curve[0].Y - curve[2].Y) / perUnit, 0.01);
        Assert.Equal(picture.PlaceOf("10", "end").Y, curve[0].Y, PlotText.FontSize / 2);
        (double X, double Y)[][] bars = [.. picture.Shapes("polyline", Blue).Where(line => line.Length == 6)];
        Assert.Equal(3, bars.Length);
        Assert.All(bars, bar =>
            Assert.Equal(10, (bar.Max(point => point.Y) - bar.Min(point => point.Y)) / perUnit, 0.01)
        );
        Assert.Contains("Achievable sum rate (bit/s/Hz)", picture.Texts);
    }

    [Fact]
    public void A_gain_may_be_negative_and_is_drawn_only_over_numbers()
    {
        static Slice SliceOver(params object[] values) =>
            Slice.Of(
                Study(
                    ["fdma", "bc-pso"],
                    (scheme, at) => Row(scheme, 10, gain: scheme == "fdma" ? null : Around(at[0].Number - 3 ?? 0, 0.5)),
                    Sweep("users", values)
                )
            )[0];
        Picture picture = new(SvgCanvas.Render(SliceFigure.Of(SliceOver(1, 2, 5), Metric.Gain)));

        (double X, double Y)[] curve = picture.Shapes("polyline", Blue).Single(line => line.Length == 3);
        Assert.Equal(picture.PlaceOf("−2", "end").Y, curve[0].Y, PlotText.FontSize / 2);
        Assert.Equal(picture.PlaceOf("2", "end").Y, curve[2].Y, PlotText.FontSize / 2);
        Assert.Contains("Paired gain over fdma (bit/s/Hz)", picture.Texts);
        Assert.DoesNotContain("fdma", picture.Texts);
        Assert.False(SliceFigure.CanDraw(SliceOver("few", "many"), Metric.Gain));
    }

    [Fact]
    public void A_point_that_was_not_run_breaks_the_curve()
    {
        Picture picture = Draw(
            Study(
                ["bc-pso"],
                (scheme, at) => Row(scheme, 10, null, at[0].Number == 3 ? 0 : 1),
                Sweep("users", 1, 2, 3, 4, 5)
            )
        );

        // The legend's sample and two stretches, and no error bar for one realization.
        Assert.Equal([2, 2, 2], picture.Shapes("polyline", Blue).Select(line => line.Length));
    }

    [Fact]
    public void Words_give_bars_whose_lengths_are_the_values()
    {
        Picture picture = Draw(
            Study(["bc-pso"], (scheme, at) => Row(scheme, at[0].Text == "los" ? 12 : 30), Sweep("model", "los", "nlos"))
        );

        double[] lengths =
        [
            .. picture
                .Shapes("polygon", Blue)
                .Skip(1)
                .Select(bar => bar.Max(point => point.X) - bar.Min(point => point.X)),
        ];
        Assert.Equal(2, lengths.Length);
        Assert.Equal(0.4, lengths[0] / lengths[1], 0.001);
        Assert.Contains("30.0", picture.Texts);
    }

    [Fact]
    public void The_legend_of_many_schemes_stays_above_the_frame_and_inside_the_figure()
    {
        string[] schemes = [.. BuiltInSchemes.All.Select(scheme => scheme.Name), "mine", new string('W', 200)];
        Picture picture = Draw(Study(schemes, (scheme, _) => Row(scheme, 10), Sweep("users", 1, 2)));

        string[] names = [.. picture.Texts.Take(schemes.Length)];
        Assert.Equal(schemes[..^1], names[..^1]);
        Assert.All(names, name =>
            Assert.True(picture.PlaceOf(name, "start").Y < picture.Frame.Min(corner => corner.Y))
        );
        Assert.All(names, name =>
            Assert.True(picture.PlaceOf(name, "start").X + PlotText.Width(name) <= Figure.ColumnWidth)
        );
    }

    [Fact]
    public void Schemes_differ_without_colour_and_keep_their_looks_in_any_order()
    {
        string[] schemes =
        [
            .. BuiltInSchemes.All.Select(scheme => scheme.Name).Union(["joint-gradient", "a", "b", "c", "d"]),
        ];
        Style[] styles = Style.Of(schemes);

        Assert.Distinct(styles.Select(style => style.Marker));
        Assert.Distinct(styles.Select(style => string.Join(' ', style.Dashes ?? [])));
        Assert.Distinct(styles.Select(style => style.Hatch));
        Assert.Equal(styles[0], Style.Of(["a", "fdma", schemes[0]])[2]);
    }

    [Theory]
    [InlineData("<script>\"'&</script>", "<script>\"'&</script>")]
    [InlineData("x^{2}_{i}", "x^{2}_{i}")]
    [InlineData("=1+1", "=1+1")]
    [InlineData("a\u0001\nb", "a\\u0001\\u000Ab")]
    [InlineData("Схема 波束", "Схема 波束")]
    public void The_users_text_is_drawn_as_it_is(string text, string shown)
    {
        Picture picture = Draw(Study([text], (scheme, _) => Row(scheme, 10), Sweep("file", text, "other")));

        // Once in the legend and once on the axis, which OxyPlot draws.
        Assert.Equal(2, picture.Texts.Count(drawn => drawn == shown));
        Assert.Empty(picture.Elements("script"));
    }

    [Fact]
    public void Text_is_measured_with_the_published_widths_of_Helvetica() =>
        Assert.Equal(722 + 222 + 278 + 556, PlotText.Width("Hi 0", size: 1000), 1.0);

    private static Picture Draw(StudySummary study) =>
        new(SvgCanvas.Render(SliceFigure.Of(Slice.Of(study)[0], Metric.Asr)));
}
