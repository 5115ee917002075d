using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Grouping;
using Noma.Core.Power;
using Noma.Core.Schemes;

namespace MatchedBeams;

/// <summary>Points each analog beam at the sum of its group's channel directions.</summary>
public sealed class MatchedBeamsScheme : INomaScheme
{
    public string Name => "matched-beams";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        IReadOnlyList<IReadOnlyList<int>> groups = KMeansGrouping.Group(problem, random);
        Matrix<Complex> wanted = Matrix<Complex>.Build.DenseOfColumnVectors(
            groups.Select(users =>
                users.Select(user => problem.Channels.Row(user).Normalize(2)).Aggregate((a, b) => a + b)
            )
        );
        Matrix<Complex> analog = problem.Network.Nearest(wanted);
        Matrix<Complex> digital = ZeroForcing.Digital(problem, analog, [.. groups.Select(users => users[0])]);

        Matrix<double> gains = problem.Gains(analog * digital);
        int[][] ordered =
        [
            .. groups.Select((users, beam) => users.OrderByDescending(user => gains[user, beam]).ToArray()),
        ];
        IReadOnlyList<double>? power = ExactAllocation.Allocate(problem, gains, ordered);
        return power is null ? null : new NomaDesign(ordered, analog, digital, power);
    }
}
