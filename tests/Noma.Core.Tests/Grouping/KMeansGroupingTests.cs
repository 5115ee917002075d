using CsCheck;
using Noma.Core.Grouping;
using Noma.Core.Numerics;

namespace Noma.Core.Tests.Grouping;

public class KMeansGroupingTests
{
    [Fact]
    public void Groups_are_those_of_the_NumPy_model()
    {
        Assert.Equal(
            [
                [0, 2, 5],
                [1, 3, 4],
            ],
            KMeansGrouping.Group(Examples.Fixed, [0, 1])
        );
        Assert.Equal(
            [
                [0, 5],
                [2],
                [1, 3, 4],
            ],
            KMeansGrouping.Group(Examples.Fixed, [5, 2, 3])
        );
    }

    [Fact]
    public void Every_user_is_in_one_group_and_no_group_is_empty() =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 12], Gen.Int[1, 12])
            .ForAll(drawn =>
            {
                (int draw, int users, int wanted) = drawn;
                int chains = Math.Min(users, wanted);
                IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(
                    Examples.Drawn(draw, 12, chains, users, 1, 0),
                    new RandomStream((ulong)draw)
                );

                Assert.Equal(chains, groups.Count(group => group.Count > 0));
                Assert.Equal(Enumerable.Range(0, users), groups.SelectMany(group => group).Order());
            });
}
