using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>From the costs and the margins: each stream's limit, the SIC order, and the floors.</summary>
/// <param name="streams">Gives the costs, and receives the limits.</param>
/// <param name="minSinr">η_k.</param>
/// <param name="beams">M.</param>
/// <param name="sicResidual">β.</param>
/// <param name="firstTakesTheRest">See <see cref="IGroupObjective.FirstTakesTheRest"/>.</param>
internal sealed class GroupLimits(
    Streams streams,
    double[] minSinr,
    int beams,
    double sicResidual,
    bool firstTakesTheRest
)
{
    /// <summary>The t_k in the floors: the streams' limits, but for a first user who takes the rest.</summary>
    private readonly double[] _floorLimit = new double[minSinr.Length];

    /// <summary>∂f/∂t_k.</summary>
    private readonly double[] _weight = new double[minSinr.Length];
    private double _firstMargin;

    public SicGroup[] Groups { get; } = new SicGroup[beams];

    /// <summary>f_m.</summary>
    public double[] Floor { get; } = new double[beams];

    /// <summary>Sorts each group into SIC order, and returns the highest floor.</summary>
    /// <param name="groups">Each beam's users.</param>
    /// <param name="margins">Each user's.</param>
    /// <param name="firstMargin">The one at which the floor counts a first user who takes the rest.</param>
    [MethodImpl(Jit.Kernel)]
    public double Measure(int[][] groups, double[] margins, double firstMargin)
    {
        _firstMargin = firstMargin;
        double maxFloor = 0;
        for (int m = 0; m < beams; m++)
        {
            int[] users = groups[m];
            SicGroup group = new(users, sicResidual);
            int first = users[0];
            foreach (int k in users)
            {
                first = streams.Cost[k].Typical < streams.Cost[first].Typical ? k : first;
                streams.Limit[k] = LimitAt(k, margins[k]);
                streams.MinDemand[k] = group.Demand(minSinr[k]);
                _floorLimit[k] = streams.Limit[k];
            }

            if (firstTakesTheRest)
            {
                // The least typical cost comes first, whatever the margins are.
                _floorLimit[first] = double.NegativeInfinity;
                Sort(users);
                _floorLimit[first] = LimitAt(first, firstMargin);
            }
            else
            {
                Sort(users);
            }

            Groups[m] = group;
            Floor[m] = group.Floor(streams.MinDemand, _floorLimit, _weight);
            maxFloor = Math.Max(maxFloor, Floor[m]);
        }

        return maxFloor;
    }

    /// <summary>Shares for a group whose floor may exceed 1. They then miss all minimum rates narrowly.</summary>
    public void SplitFloor(int m, double[] share) => Groups[m].SplitInProportion(streams.MinDemand, _floorLimit, share);

    /// <summary>The chain rule through <see cref="Measure"/>: ∂L by the cost of user k of beam m.</summary>
    /// <param name="k">The user.</param>
    /// <param name="m">Their beam.</param>
    /// <param name="margin">Their margin.</param>
    /// <param name="floorSlope">∂L/∂f_m.</param>
    /// <param name="marginSlope">∂L by the margin.</param>
    /// <param name="marginCurvature">An estimate of the second derivative by it.</param>
    [MethodImpl(Jit.Inline)]
    public CostDistribution Differentiate(
        int k,
        int m,
        double margin,
        double floorSlope,
        out double marginSlope,
        out double marginCurvature
    )
    {
        CostDistribution slope = streams.CostSlope[k];
        double price = streams.LimitPrice[k];
        double floorPrice = floorSlope * _weight[k];
        if (!streams.IsUncertain)
        {
            marginSlope = 0;
            marginCurvature = 0;
            return slope + new CostDistribution(price + floorPrice, 0, 0);
        }

        if (firstTakesTheRest && k == Groups[m].Users[0])
        {
            slope += Margin.SlopesOfLimit(streams.Cost[k], _firstMargin, _floorLimit[k], floorPrice, out _);
        }
        else
        {
            price += floorPrice;
        }

        double worth = streams.LimitWorth[k];
        slope += Margin.SlopesOfLimit(streams.Cost[k], margin, streams.Limit[k], price - worth, out double perMargin);
        marginSlope = (price - worth) * perMargin;

        // Near the best margin, the two slopes change by a few times their size for each standard deviation.
        marginCurvature = 2 * (Math.Abs(price) + Math.Abs(worth)) * perMargin;
        return slope;
    }

    [MethodImpl(Jit.Inline)]
    private void Sort(int[] users)
    {
        for (int n = 1; n < users.Length; n++)
        {
            GroupFloors.InsertByCost(users, n, _floorLimit);
        }
    }

    [MethodImpl(Jit.Inline)]
    private double LimitAt(int k, double margin) =>
        streams.IsUncertain ? Margin.Limit(streams.Cost[k], margin) : streams.Cost[k].Typical;
}
