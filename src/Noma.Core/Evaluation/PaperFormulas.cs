namespace Noma.Core.Evaluation;

/// <summary>The paper's two baselines that no <see cref="Transmission"/> describes.</summary>
internal static class PaperFormulas
{
    /// <summary>
    /// The n users of a group share its band: R_k = log2(1 + g_k·p_k / (I_k + 1/n)) / n.
    /// As printed, the noise shrinks with the band, and the interference I_k from other beams does not.
    /// </summary>
    public static double[] FdmaRates(Problem problem, NomaDesign design)
    {
        Matrix<double> gains = problem.Gains(design.Analog.Times(design.Digital));
        double[] groupPower = [.. design.Groups.Select(users => users.Sum(user => design.Power[user]))];
        double[] rate = new double[problem.Users];
        foreach ((int beam, IReadOnlyList<int> users) in design.Groups.Index())
        {
            double band = 1.0 / users.Count;
            foreach (int user in users)
            {
                double interference = Sinr.InterGroupInterference(gains, user, beam, groupPower);
                rate[user] = band * Math.Log2(1 + gains[user, beam] * design.Power[user] / (interference + band));
            }
        }

        return rate;
    }

    /// <summary>Each user's gain on each user's stream, as if no beam reached beyond its own group.</summary>
    public static Dictionary<int, double[]> IdealGains(Problem problem, NomaDesign design)
    {
        Matrix<double> gains = problem.Gains(design.Analog.Times(design.Digital));
        Dictionary<int, double[]> ideal = [];
        foreach ((int beam, IReadOnlyList<int> users) in design.Groups.Index())
        {
            foreach (int user in users)
            {
                ideal[user] = new double[problem.Users];
                foreach (int stream in users)
                {
                    ideal[user][stream] = gains[user, beam];
                }
            }
        }

        return ideal;
    }
}
