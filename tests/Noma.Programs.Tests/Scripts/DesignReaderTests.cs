using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using Noma.Core.Schemes;
using Noma.Plugins.Designs;
using Noma.Plugins.Frames;

namespace Noma.Programs.Tests.Scripts;

/// <summary>Designs as they come from a script, through a frame. These need no interpreter.</summary>
public class DesignReaderTests
{
    private static readonly Matrix<Complex> Channels = Matrix<Complex>.Build.DenseOfRowArrays([2, 0], [1, 1], [0, 3]);

    // With A·D = I, the gains are the squared entries of H.
    private static readonly Matrix<Complex> Analog =
        Matrix<Complex>.Build.DenseOfRowArrays([1, 1], [1, -1]) / Math.Sqrt(2);

    public static TheoryData<string, string> Faults =>
        new()
        {
            {
                "transposed",
                "`digital` must be a 2 x 3 matrix (rf_chains x users, since there are no `groups`), but it is 3 x 2"
            },
            {
                "modulus",
                "`analog` must have the constant modulus 1/sqrt(2) = 0.7071067812, but its entry [0, 0] has 1.41"
            },
            { "single", "Single precision" },
            { "phase", "multiples of 2π/4" },
            { "wiring", "must be 0 outside each chain's own antennas" },
            { "no analog", "`analog` must be a 2 x 2 matrix (antennas x rf_chains), but it is missing" },
            { "digital only", "begin the file's name with `digital`" },
            { "nan", "`power` must be finite, but its entry 1 is NaN" },
            { "complex", "`power` must be real" },
            { "short", "`power` must be 3 numbers (one for each user), but it is a list of 2" },
            { "norm", "column 0 has 2" },
            { "twice", "user 1 is there 2 times" },
            { "from one", "holds 3, but users count from 0 to 2" },
            { "empty group", "group 1 is empty" },
            { "three groups", "`groups` must be 2 lists of users, one for each RF chain" },
            { "misspelt", "did you mean `power`?" },
            { "unheard", "in slot 0, user 2 owns a part of stream 2" },
        };

    [Fact]
    public void Lists_and_arrays_give_the_rates_worked_out_by_hand()
    {
        double[] expected = [Math.Log2(1 + 4.0), Math.Log2(1 + 4.0 / (1 + 2 + 1)), Math.Log2(1 + 18.0)];
        double[][] nested = [.. Analog.ToRowArrays().Select(row => row.Select(entry => entry.Real).ToArray())];
        object[] mixedGroups = [FrameArray.Of([0, 1]), 2];

        Assert.All([Design(), Design(("digital", nested), ("groups", mixedGroups), ("iterations", 7))], design =>
            Assert.Equal(expected, Judge(design).Delivered, (a, b) => Math.Abs(a - b) < 1e-12)
        );
    }

    [Fact]
    public void Without_powers_the_beams_are_scaled_and_the_budget_is_spent()
    {
        Solution solution = Judge(Design(("power", null), ("digital", FrameArray.Of(Analog * 7))));

        Assert.True(solution.Feasible);
        Assert.Equal(10, solution.Design.Power.Sum(), 1e-9);
    }

    [Fact]
    public void None_and_an_empty_matrix_mean_no_solution() =>
        Assert.All<object>([null, Array.Empty<object>(), new FrameArray([0, 0], [], false)], nothing =>
            Assert.Equal([0, 0, 0], Judge(nothing).Delivered)
        );

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_names_the_field_and_what_was_expected(string fault, string message)
    {
        static int[][] Lists(params int[][] lists) => lists;
        AnalogNetwork network = fault switch
        {
            "phase" => new(2, 2, phaseBits: 2),
            "wiring" => new(2, 2, Architecture.SubConnected),
            _ => new(2, 2),
        };
        Dictionary<string, object> slot = Design(
            ("digital", FrameArray.Of(Analog.Append(Analog.Column(0).ToColumnMatrix()))),
            ("owners", FrameArray.Of(Matrix<double>.Build.DenseIdentity(3))),
            ("decodes", Lists([0], [1], []))
        );
        object design = fault switch
        {
            "transposed" => Design(("groups", null), ("power", null), ("digital", FrameArray.Of(Channels))),
            "modulus" => Design(("analog", FrameArray.Of(Analog * 2))),
            "single" => Design(("analog", FrameArray.Of(Analog.Map(entry => new Complex((float)entry.Real, 0))))),
            "phase" => Design(("analog", FrameArray.Of(Analog * Complex.FromPolarCoordinates(1, 0.3)))),
            "no analog" => Design(("analog", null)),
            "digital only" => Design(("analog", null), ("groups", null), ("power", null)),
            "nan" => Design(("power", new[] { 1, double.NaN, 2 })),
            "complex" => Design(("power", new FrameArray([3], [1, 0, 4, 1, 2, 0], true))),
            "short" => Design(("power", new[] { 1, 2 })),
            "norm" => Design(("digital", FrameArray.Of(Analog * 2))),
            "twice" => Design(("groups", Lists([0, 1], [1, 2]))),
            "from one" => Design(("groups", Lists([1, 2], [3]))),
            "empty group" => Design(("groups", Lists([0, 1, 2], []))),
            "three groups" => Design(("groups", Lists([0], [1], [2]))),
            "misspelt" => Design(("power", null), ("Powers", new[] { 1, 4, 2 })),
            "unheard" => new Dictionary<string, object> { ["slots"] = new[] { slot } },
            _ => Design(),
        };

        Assert.Contains(message, Assert.Throws<SchemeException>(() => Judge(design, network)).Message);
    }

    [Theory]
    [InlineData(-1.0)]
    [InlineData(1.0, 9.0)]
    [InlineData(2.0, 5.0, 3.0)]
    [InlineData(4.0, 7.0, 2.0, 1e9, 1e9)]
    [InlineData(4.0, 6.0, 1.0, 0.0, 0.0)]
    public void Numbers_that_are_no_frame_are_refused(params double[] numbers) =>
        Assert.Throws<InvalidDataException>(() =>
            FrameReader.Read(new MemoryStream([.. numbers.SelectMany(BitConverter.GetBytes)]))
        );

    /// <summary>A valid design with some fields changed; null takes one out.</summary>
    private static Dictionary<string, object> Design(params (string Name, object Value)[] changes)
    {
        Dictionary<string, object> design = new()
        {
            ["groups"] = new int[][] { [0, 1], [2] },
            ["analog"] = FrameArray.Of(Analog),
            ["digital"] = FrameArray.Of(Analog),
            ["power"] = new[] { 1, 4, 2 },
        };
        Array.ForEach(changes, change => design[change.Name] = change.Value);
        return design.Where(field => field.Value is not null).ToDictionary();
    }

    private static Solution Judge(object design, AnalogNetwork network = null)
    {
        using MemoryStream pipe = new();
        FrameWriter.Write(pipe, design);
        pipe.Position = 0;
        Problem problem = new(Channels, network ?? new(2, 2), 10, [0.5, 0.5, 0.5]);
        return Evaluator.Evaluate(problem, new DesignReader(problem, 0, false).Read(FrameReader.Read(pipe)));
    }
}
