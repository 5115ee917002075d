using System.Runtime.Serialization;
using Noma.Actors.Wire;
using Noma.Core;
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

    [Fact]
    public void The_largest_report_fits_a_frame()
    {
        WorkRequest request = new() { Report = new Report { Error = new string('ü', 600) } };
        for (int i = 0; i < BatchSizer.MaxPerBatch; i++)
        {
            request.Report.Add(new Solution { Feasible = true, SumRate = Math.PI }, TimeSpan.FromSeconds(1));
        }

        Assert.InRange(Sys.Serialization.Serialize(request).Length, 16 * BatchSizer.MaxPerBatch, 100_000);
    }
}
