using System.Runtime.Serialization;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors.Tests;

public class WireTests : StudyTestKit
{
    [Fact]
    public void The_json_fallback_is_closed_in_both_directions()
    {
        Assert.Throws<SerializationException>(() => Sys.Serialization.Serialize(new Uri("file:///x")));
        Assert.Throws<SerializationException>(() =>
            Sys.Serialization.Deserialize("""{"$type":"System.Version"}"""u8.ToArray(), 1, "System.Version")
        );
        Assert.Throws<SerializationException>(() => Sys.Serialization.Deserialize([], 4053, "System.Version"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(256)]
    public void The_largest_batch_fits_a_frame_and_its_rates_arrive(int users)
    {
        string[] settings = [$"users={users}", "rf_chains=1"];
        BatchSizer sizer = new(Planner.Make(ExperimentFile.Load(null, settings), SchemeCatalog.BuiltIn).Series);
        sizer.Measure("quick", 0, solves: 1_000_000, new BatchTime(1e-3));
        int size = sizer.Terms("quick", 0, long.MaxValue).Size;
        Outcome[] sent =
        [
            .. Enumerable
                .Range(0, size)
                .Select(i => new Outcome(
                    i,
                    true,
                    Math.PI,
                    i % 2 == 0,
                    1.5,
                    [.. Enumerable.Range(i, users).Select(k => k / 7.0)],
                    PowerShare: 1.0 / (i + 1)
                )),
        ];
        WorkRequest request = Handshake.Introduce("worker", SchemeCatalog.BuiltIn);
        request.Report = Report.Of(new Batch { Count = size }, new BatchResult(sent, new string('ü', 600)));

        byte[] bytes = Sys.Serialization.Serialize(request);

        Assert.InRange(bytes.Length, 50_000, 90_000);
        Outcome[] arrived = WorkRequest.Parser.ParseFrom(bytes).Report.ToOutcomes();
        Assert.Equal(sent.Select(one => one.Rates), arrived.Select(one => one.Rates));
        Assert.Equal(sent.Select(one => one with { Rates = null }), arrived.Select(one => one with { Rates = null }));
    }
}
