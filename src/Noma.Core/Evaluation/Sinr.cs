namespace Noma.Core.Evaluation;

internal static class Sinr
{
    /// <summary>g_s·p_s / (1 + Σ g_t·p_t), summed over the other streams t that the user has not cancelled.</summary>
    /// <param name="stream">s.</param>
    /// <param name="gain">g_t = |hᴴw_t|², this user's gain on each stream's beam.</param>
    /// <param name="power">p_t.</param>
    /// <param name="cancelled">Whether the user has decoded stream t before s.</param>
    public static double Of(int stream, double[] gain, double[] power, bool[] cancelled)
    {
        double interference = 0;
        for (int t = 0; t < power.Length; t++)
        {
            if (t != stream && !cancelled[t])
            {
                interference += gain[t] * power[t];
            }
        }

        return gain[stream] * power[stream] / (1 + interference);
    }
}
