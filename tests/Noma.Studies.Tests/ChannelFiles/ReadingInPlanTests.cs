using System.Numerics;
using Noma.Formats;
using Noma.Studies.Plans;
using static Noma.Studies.Tests.ChannelFiles.ChannelFolder;

namespace Noma.Studies.Tests.ChannelFiles;

public sealed class ReadingInPlanTests : IDisposable
{
    private readonly ChannelFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("rf_chains=6", "more than users")]
    [InlineData("rf_chains=4", "more than antennas")]
    [InlineData("architecture=sub-connected", "to divide antennas")]
    [InlineData("min_rate=[1,2]", "sweep.min_rate")]
    [InlineData("schemes=digital-zf", "cannot run")]
    [InlineData("realizations=9", "holds 8")]
    [InlineData("users=4", "remove the key")]
    [InlineData("antennas=4", "remove the key")]
    public void An_error_about_sizes_says_how_the_file_was_read(string option, string cause)
    {
        string file = $"file={_folder.Save("H.npz", Counting("H", 8, 5, 3))}";
        string message = Assert.Throws<InputException>(() => MadeUpRuns.PlanOf("", file, option)).Message;
        Assert.Contains(cause, message);
        Assert.Contains("H.npz (H: 8 x 5 x 3, complex) was read as 8 realizations of 5 users and 3 antennas", message);
        Assert.Contains("axes = \"realization,antenna,user\"", message);
    }

    [Fact]
    public void The_key_offered_for_one_user_makes_the_experiment_run()
    {
        string file = $"file={_folder.Save("H.npz", Counting("H", 3, 1, 8))}";
        string message = Assert.Throws<InputException>(() => MadeUpRuns.PlanOf("", file)).Message;
        Plan plan = MadeUpRuns.PlanOf("", file, $"axes={ChannelAssert.Offers(message, "axes")[0]}");
        ChannelAssert.Counts(plan.Points[0].File!, null, 3, 8);
    }

    [Fact]
    public void Users_with_a_zero_channel_leave_the_pool_on_request()
    {
        Complex[] values = [.. Enumerable.Range(0, 10 * 8).Select(n => n / 8 % 2 * new Complex(n, 1))];
        string[] options = [$"file={_folder.Save("H.npz", OutputArray.Complex("H", [10, 8], values))}", "users=3"];
        Plan all = MadeUpRuns.PlanOf("", options);
        Plan served = MadeUpRuns.PlanOf("", [.. options, "skip_zero_users=true"]);

        Assert.Contains(all.Notes, note => note.StartsWith("warning: 5 of the 10") && note.Contains("skip_zero_users"));
        Assert.DoesNotContain(served.Notes, note => note.StartsWith("warning"));
        Assert.Equal(values.Where(value => value != 0), served.Points[0].File!.Values());
        Assert.All(Enumerable.Range(0, 20), realization =>
            Assert.DoesNotContain(0, served.Points[0].Channels(realization).RowNorms(2))
        );
        Assert.DoesNotContain("skip_zero_users", all.Series[0].Identity);
        Assert.Contains("skip_zero_users = true", served.Series[0].Identity);
    }
}
