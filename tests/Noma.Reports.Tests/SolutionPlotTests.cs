using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Reports.Drawing;
using Noma.Reports.Solutions;

namespace Noma.Reports.Tests;

public sealed class SolutionPlotTests : IDisposable
{
    private const int Antennas = 16;

    private static readonly double[] Cosines = [0.5, -0.5, 0];
    private static readonly Problem ThreeUsers = new(
        Matrix<Complex>.Build.DenseOfRowArrays(Cosines.Select(Steering)),
        new AnalogNetwork(Antennas, 2),
        100,
        [0, 0, 0]
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0.5, 60)]
    [InlineData(-0.5, 120)]
    [InlineData(0, 90)]
    public void A_steering_vector_peaks_at_its_angle_with_gain_N_squared(double cosine, double degrees)
    {
        AngularSpectrum spectrum = new(Steering(cosine), new AntennaArray(Antennas));

        Assert.Equal(degrees, spectrum.Degrees(spectrum.Peak), 1e-9);
        Assert.Equal(20 * Math.Log10(Antennas), spectrum.Decibels(spectrum.Peak), 1e-9);
    }

    [Theory]
    [InlineData(16, 1, 0.3, 40, 90, 50)]
    [InlineData(16, 1, 2, 10, 90, 80)]
    [InlineData(16, 16, 0.5, 40, 110, 110)]
    [InlineData(64, 8, 0.5, 30, 120, 64.34)]
    [InlineData(24, 8, 0.6, -20, 100, 100)]
    public void On_any_array_it_peaks_at_its_angle_from_the_longer_side(
        int antennas,
        int rows,
        double spacing,
        double azimuth,
        double zenith,
        double degrees
    )
    {
        AntennaArray array = new(antennas, rows, spacing);

        AngularSpectrum spectrum = new([.. array.SteeringVector(azimuth, zenith)], array);

        Assert.Equal(degrees, spectrum.Degrees(spectrum.Peak), 0.1);
        Assert.Equal(20 * Math.Log10(antennas), spectrum.Decibels(spectrum.Peak), 0.1);
    }

    [Fact]
    public void A_user_in_a_null_below_a_panels_beam_is_not_marked_on_its_outline()
    {
        AntennaArray panel = new(64, 8);
        AngularSpectrum beam = new([.. panel.SteeringVector(0, 90)], panel);

        AngularSpectrum user = new([.. panel.SteeringVector(0, 120)], panel);

        Assert.Equal(beam.Degrees(beam.Peak), user.Degrees(user.Peak));
        Assert.InRange(beam.Decibels(user.Peak), double.NegativeInfinity, -100);
    }

    [Fact]
    public void Users_stand_at_their_angles_and_each_beam_names_its_group()
    {
        Matrix<Complex> analog = Matrix<Complex>.Build.DenseOfColumnArrays(Steering(0.5), Steering(-0.5)) / 4;
        NomaDesign design = new(
            [
                [0, 2],
                [1],
            ],
            analog,
            Matrix<Complex>.Build.DenseIdentity(2),
            [20, 55, 25]
        );
        Picture picture = Draw(
            new Solution
            {
                Feasible = true,
                SumRate = 12.5,
                SicValid = true,
                Design = design,
                Convergence = [0, 0, 9, 12.5],
            }
        );

        Assert.Contains("Beam 0: 45.0% of the power; users 0, 2 (each cancels those after it)", picture.Texts);
        Assert.Contains("Beam 1: 55.0% of the power; user 1", picture.Texts);
        Assert.Contains("Convergence of the swarm, which was first feasible at iteration 2", picture.Texts);
        Assert.Equal(picture.PlaceOf("90", "middle").X, picture.PlaceOf("2", "middle").X, 0.02);
        Assert.Equal(picture.PlaceOf("120", "middle").X, picture.PlaceOf("1", "middle").X, 0.02);
    }

    [Fact]
    public void A_common_stream_names_its_owners_and_its_decoders()
    {
        // The users are orthogonal, with the gain 16. Each gets a third of the common beam, and user 0 a private one.
        Complex[] mix = [.. ThreeUsers.Channels.ColumnSums() / Math.Sqrt(48)];
        Slot slot = new()
        {
            Analog = null,
            Digital = Matrix<Complex>.Build.DenseOfColumnArrays(mix, [.. ThreeUsers.Channels.Row(0) / 4]),
            Power = [45, 15.0 / 16],
            Owners = Matrix<double>.Build.DenseOfRowArrays([0, 0.25, 0.75], [1, 0, 0]),
            Decodes =
            [
                [0, 1],
                [0],
                [0],
            ],
        };
        Picture picture = Draw(Evaluator.Evaluate(ThreeUsers, new Transmission(slot)));

        Assert.Contains(
            "Stream 0, common: 45% of the power, 4.00 bit/s/Hz for users 1, 2; decoded by users 0-2",
            picture.Texts
        );
        Assert.Contains("Stream 1, private: 0.938% of the power, 4.00 bit/s/Hz for user 0", picture.Texts);
        Assert.DoesNotContain("Time (%)", picture.Texts);
    }

    [Fact]
    public void Many_slots_get_a_schedule_and_the_longest_their_beams()
    {
        Slot TurnOf(int index) =>
            Slot.Linear(3, [index % 3], null, ThreeUsers.Channels.Rows([index % 3]).Transpose() / 4, [255.0 / 16]) with
            {
                Share = index < 28 ? 0.5 / 28 : 0.1,
            };
        Picture picture = Draw(
            Evaluator.Evaluate(ThreeUsers, new Transmission([.. Enumerable.Range(0, 33).Select(TurnOf)]))
        );

        Assert.Contains("33 slots. A box's height is the user's rate in that slot, up to 8 bit/s/Hz.", picture.Texts);
        Assert.Contains("The beams of 9 of the 33 streams are drawn, from the longest slots.", picture.Texts);
        Assert.Contains(picture.Texts, text => text.StartsWith("Slot 32, 10% of the time.", StringComparison.Ordinal));
        Assert.Equal(
            (picture.PlaceOf("90", "middle").X + picture.PlaceOf("100", "middle").X) / 2,
            picture.PlaceOf("32", "middle").X,
            0.02
        );
    }

    [Fact]
    public void A_slot_that_sends_nothing_can_be_drawn()
    {
        Slot silent = Slot.Linear(3, [0], null, Matrix<Complex>.Build.Dense(Antennas, 1), [0]) with { Share = 0 };

        Assert.Contains("Time (%)", Draw(Evaluator.Evaluate(ThreeUsers, new Transmission(silent))).Texts);
        Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(_folder["plot.svg"]));
    }

    [Theory]
    [InlineData(false, "The solution is infeasible")]
    [InlineData(true, "This scheme has no single hybrid design")]
    public void Without_a_design_the_picture_says_why_and_shows_the_users(bool feasible, string reason)
    {
        Picture picture = Draw(new Solution { Feasible = feasible });

        Assert.Contains(picture.Texts, text => text.StartsWith(reason, StringComparison.Ordinal));
        Assert.Equal(picture.PlaceOf("120", "middle").X, picture.PlaceOf("1", "middle").X, 0.02);
    }

    [Fact]
    public void A_silent_channel_and_a_swarm_that_never_moved_can_be_drawn()
    {
        Problem silent = new(Matrix<Complex>.Build.Dense(1, 1), new AnalogNetwork(1, 1), 1, [1]);
        SolutionPlot.Write(silent, new Solution { Convergence = [0] }, "", _folder["plot.svg"]);

        Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(_folder["plot.svg"]));
        Assert.Contains(
            "Convergence: no particle of the swarm was ever feasible",
            Picture.Load(_folder["plot.svg"]).Texts
        );
    }

    [Fact]
    public void Without_a_font_an_svg_stands_in_for_the_pdf()
    {
        IReadOnlyList<string> notes = SolutionPlot.Write(ThreeUsers, new Solution(), "title", _folder["plot.pdf"], () =>
            new PdfFonts([])
        );

        Assert.Equal([_folder["plot.svg"]], Directory.GetFiles(_folder.Root));
        Assert.Contains(_folder["plot.svg"], notes[^1]);
    }

    [Fact]
    public void Crowded_numbers_move_apart_and_stay_inside() =>
        Assert.Equal([5, 15, 45, 55, 85, 95], UserMarks.Spread([0, 1, 50, 50, 99, 99], gap: 10, first: 5, last: 95));

    private static Complex[] Steering(double cosine) =>
        [.. Enumerable.Range(0, Antennas).Select(n => Complex.FromPolarCoordinates(1, Math.PI * n * cosine))];

    private Picture Draw(Solution solution)
    {
        Assert.Empty(SolutionPlot.Write(ThreeUsers, solution, "title", _folder["plot.svg"]));
        return Picture.Load(_folder["plot.svg"]);
    }
}
