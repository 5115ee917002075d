namespace Noma.Core.Evaluation;

internal static class Sinr
{
    /// <summary>g_s·p_s / (1 + Σ c_t·g_t·p_t), summed over the other streams t.</summary>
    /// <param name="stream">s.</param>
    /// <param name="gain">g_t = |hᴴw_t|², this user's gain on each stream's beam.</param>
    /// <param name="power">p_t.</param>
    /// <param name="remaining">c_t: the SIC residual if the user has decoded stream t before s, else 1.</param>
    public static double Of(int stream, double[] gain, double[] power, double[] remaining)
    {
        double interference = 0;
        for (int t = 0; t < power.Length; t++)
        {
            if (t != stream && remaining[t] > 0)
            {
                interference += remaining[t] * gain[t] * power[t];
            }
        }

        return gain[stream] * power[stream] / (1 + interference);
    }

    /// <summary>Σ_{i ≠ m} |h_kᴴw_i|² P_i: the power that user k of beam m receives from the other beams.</summary>
    public static double InterGroupInterference(Matrix<double> gains, int k, int m, double[] groupPower)
    {
        double sum = 0;
        for (int i = 0; i < groupPower.Length; i++)
        {
            if (i != m)
            {
                sum += gains.At(k, i) * groupPower[i];
            }
        }

        return sum;
    }
}
