using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Chooses each user's margin z_k under imperfect CSI. At the best one, a little more of it takes the same share of the
/// objective as it adds to the chance of no outage. The linear program's duals give the first of those.
/// </summary>
internal sealed class MarginSearch(Demands demands)
{
    private const double StartMargin = 2;
    private const double MaxMargin = 4.5;
    private const double StartStep = 0.8;
    private const double Probe = 0.05;

    /// <summary>Each user's last move. The duals jump, so a move that turns back is limited to half of it.</summary>
    private readonly double[] _lastMove = new double[demands.Problem.Users];

    /// <summary>All 0 with perfect CSI. Each change makes a new array.</summary>
    public double[] Margins { get; private set; } =
    [.. demands.MinRate.Select(rate => rate > 0 && demands.IsUncertain ? StartMargin : 0)];

    public bool IsNeeded { get; } = demands.IsUncertain && demands.MinRate.Any(rate => rate > 0);

    /// <param name="schedule">The best one at the present margins.</param>
    /// <param name="rateCost">What a nat more of each user's minimum rate takes from the schedule's rate.</param>
    public void Move(Schedule schedule, double[] rateCost)
    {
        double[] margins = [.. Margins];
        foreach (int k in demands.Reachable.Where(k => demands.MinRate[k] > 0))
        {
            double ratePerMargin = (schedule.RateOf(k, margins[k]) - schedule.RateOf(k, margins[k] + Probe)) / Probe;
            bool isServed = ratePerMargin > 0 && schedule.Rate > 0;
            double wanted = isServed
                ? BestMargin(rateCost[k] * ratePerMargin / schedule.Rate, schedule.Coherence(k))
                : Quantile.MinMargin;
            double move = wanted - margins[k];
            double limit = Math.Abs(_lastMove[k]) * (move * _lastMove[k] < 0 ? 0.5 : 1.2);
            limit = _lastMove[k] == 0 ? StartStep : Math.Clamp(limit, Probe, StartStep);
            margins[k] += Math.Clamp(move, -limit, limit);
            _lastMove[k] = Math.CopySign(limit, move);
        }

        Margins = margins;
    }

    /// <summary>Where the slope of ln Φ(z / coherence) has fallen to a given price, by bisection.</summary>
    private static double BestMargin(double price, double coherence)
    {
        double margin = Quantile.MinMargin;
        for (double step = (MaxMargin - margin) / 2; step > 0.003; step /= 2)
        {
            Margin.OutageAt((margin + step) / coherence, out double slope);
            margin += -slope / coherence >= price ? step : 0;
        }

        return margin;
    }
}
