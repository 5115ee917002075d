using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core.Power;

namespace Noma.Core.Tests.Gradient;

/// <summary>
/// Four antennas with two bits leave 64 analog columns, apart from a common phase: few enough to try them all.
/// </summary>
public class ExhaustiveSearchTests
{
    private static readonly Complex[] Grid = [0.5, new(0, 0.5), -0.5, new(0, -0.5)];

    private static readonly Complex[][] Columns =
    [
        .. Enumerable.Range(0, 64).Select(i => new[] { Grid[0], Grid[i % 4], Grid[i / 4 % 4], Grid[i / 16] }),
    ];

    public static TheoryData<int> Realizations => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Realizations))]
    public void One_beam_reaches_the_optimum(int realization)
    {
        Problem problem = JointCases.Pose(JointCases.Draw(3, 4, realization), rfChains: 1, phaseBits: 2);
        Assert.Equal(
            Columns.Max(column => SumRateOfOneBeam(problem, column)),
            JointCases.Solve(problem).SumRate,
            tolerance: 1e-5
        );
    }

    [Theory]
    [MemberData(nameof(Realizations))]
    public void Two_beams_match_the_best_zero_forcing_over_all_precoders_and_groupings(int realization)
    {
        Problem problem = JointCases.Pose(JointCases.Draw(3, 4, realization), phaseBits: 2);
        Complex[][] heard =
        [
            .. Columns.Select(column => problem.Channels.EnumerateRows().Select(h => Inner(h, column)).ToArray()),
        ];
        double best = (
            from a in Enumerable.Range(0, 64)
            from b in Enumerable.Range(0, a)
            let overlap = Inner(Columns[a], Columns[b])
            from alone in Enumerable.Range(0, 3)
            from head in Enumerable.Range(0, 3)
            where head != alone
            select SumRateOfZeroForcing(heard[a], heard[b], overlap, alone, head, problem.TotalPower)
        ).Max();

        Assert.InRange(JointCases.Solve(problem).SumRate - best, -0.01, 1);
    }

    private static Complex Inner(IEnumerable<Complex> a, Complex[] b) =>
        a.Zip(b, (x, y) => Complex.Conjugate(x) * y).Aggregate(Complex.Add);

    private static double SumRateOfOneBeam(Problem problem, Complex[] column)
    {
        MatrixBuilder<Complex> build = MathNet.Numerics.LinearAlgebra.Matrix<Complex>.Build;
        Matrix<Complex> analog = build.DenseOfColumnArrays(column);
        Matrix<double> gains = problem.Gains(analog);
        int[][] order =
        [
            [.. Enumerable.Range(0, problem.Users).OrderByDescending(user => gains[user, 0])],
        ];
        return ExactAllocation.Allocate(problem, gains, order) is { } power
            ? Rates.Evaluate(problem, new NomaDesign(order, analog, build.DenseIdentity(1), power)).SumRate
            : 0;
    }

    /// <summary>
    /// One user has a beam alone, and the head shares the other with the third user, who gets rate 1. The power split
    /// is scanned.
    /// </summary>
    private static double SumRateOfZeroForcing(
        Complex[] first,
        Complex[] second,
        Complex overlap,
        int alone,
        int head,
        double totalPower
    )
    {
        double GainWithNull(int user, int nulled)
        {
            (Complex x, Complex y) = (second[nulled], -first[nulled]);
            double norm = (
                x * Complex.Conjugate(x) + y * Complex.Conjugate(y) + 2 * Complex.Conjugate(x) * y * overlap
            ).Real;
            return Math.Pow((x * first[user] + y * second[user]).Magnitude, 2) / norm;
        }

        int third = 3 - alone - head;
        (double aloneGain, double headGain) = (GainWithNull(alone, head), GainWithNull(head, alone));
        (double thirdGain, double leak) = (GainWithNull(third, alone), GainWithNull(third, head));
        double best = 0;
        for (int percent = 2; percent < 100; percent += 2)
        {
            double alonePower = totalPower * percent / 100;
            double thirdCost = (1 + leak * alonePower) / thirdGain,
                headPower = (totalPower - alonePower - thirdCost) / 2;
            bool valid = aloneGain * alonePower >= 1 && headGain * headPower >= 1 && 1 / headGain <= thirdCost;
            best = valid ? Math.Max(best, 2 * (1 + aloneGain * alonePower) * (1 + headGain * headPower)) : best;
        }

        return Math.Log2(best);
    }
}
