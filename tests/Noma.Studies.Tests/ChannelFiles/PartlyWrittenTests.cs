using Noma.Studies.ChannelFiles;
using static Noma.Studies.Tests.ChannelFiles.ChannelAssert;

namespace Noma.Studies.Tests.ChannelFiles;

public sealed class PartlyWrittenTests
{
    [Theory]
    [InlineData("gaps.h5", "end", "2 to 49")]
    [InlineData("gaps.h5", "middle", "0 to 2, 4 to 39, 41 to 49")]
    [InlineData("gaps.h5", "within_chunk", "2 to 49")]
    [InlineData("gaps.h5", "contiguous", "2 to 4")]
    [InlineData("gaps.h5", "nan_fill", "0, 2, 4")]
    [InlineData("gaps.h5", "half_done", "2 to 49")]
    [InlineData("gaps.h5", "huge", "2 to 1999999")]
    [InlineData("gaps.h5", "parts", "2 to 49")]
    [InlineData("gaps-latest.h5", "fixed", "0 to 2, 4 to 39, 41 to 49")]
    [InlineData("gaps-latest.h5", "paged", "0 to 2, 4 to 2499, 2501 to 3999")]
    [InlineData("gaps-latest.h5", "growing", "0 to 2, 4 to 699, 701 to 2999")]
    [InlineData("gaps-latest.h5", "growing_twice", "0 to 2, 4 to 39, 41 to 49")]
    public void Only_the_written_realizations_run(string name, string variable, string leftOut)
    {
        ChannelFile file = ChannelFile.Open(Fixture(name), variable, null);
        Counts(file, 2, 3, 4);
        Assert.EndsWith($"counting from 0: {leftOut}.", Assert.Single(file.AllWarnings()));
    }

    [Fact]
    public void Only_the_written_users_are_in_a_pool() =>
        Counts(ChannelFile.Open(Fixture("gaps.h5"), "pool", null), null, 3, 4);

    [Theory]
    [InlineData("gaps.h5", "never")]
    [InlineData("gaps.h5", "never_chunked")]
    [InlineData("gaps-latest.h5", "never")]
    public void A_dataset_that_was_never_written_holds_no_data(string name, string variable) =>
        Assert.Contains("50 x 3 x 4 holds no data", Refusal(Fixture(name), variable));

    [Fact]
    public void Gaps_in_every_realization_are_refused() =>
        Assert.Contains(
            "no data for a whole realization",
            Refusal(Fixture("gaps.h5"), "end", "user,antenna,realization")
        );
}
