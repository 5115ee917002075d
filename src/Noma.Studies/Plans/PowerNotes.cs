using Noma.Core;
using Noma.Core.Channels;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>What a link budget comes to, and settings that do not suit channels with their path loss.</summary>
internal static class PowerNotes
{
    private const string BudgetHeading = "Link budget:";

    /// <summary>Whether a note only restates the link budget.</summary>
    public static bool IsBudget(string note) => note.StartsWith(BudgetHeading, StringComparison.Ordinal);

    public static IEnumerable<string> Of(Experiment experiment, Point[] points)
    {
        Scenario[] scenarios = [.. points.Select(point => point.Scenario)];
        Scenario[] budgeted = [.. scenarios.Where(scenario => scenario.Budget is not null)];
        if (budgeted.Length > 0)
        {
            string transmit = Range(budgeted, scenario => scenario.Settings.Number(LinkBudget.TransmitDbm));
            string noise = Range(budgeted, scenario => scenario.Budget!.NoiseDbm);
            string snr = Range(budgeted, scenario => scenario.SnrDb);
            yield return $"{BudgetHeading} {transmit} dBm over noise of {noise} dBm, as with snr_db = {snr}";
            if (experiment.Sweeps(LinkBudget.TransmitDbm) && experiment.Settings.IsSet(EnergyKeys.TransmitW))
            {
                yield return "warning: transmit_w is set, so EE counts the same watts at every transmit_dbm; "
                    + "remove it to count the power sent";
            }
        }

        Scenario[] physical = [.. scenarios.Where(scenario => scenario.Model is { IncludesPathLoss: true })];
        if (physical.Length > 0 && physical[0].Budget is null && physical.Max(MeanSnrDb) is var best and < 0)
        {
            yield return "warning: these channels include the path loss and snr_db does not, so an average user gets "
                + $"an SNR of at most {best:0.#} dB. Remove snr_db, and transmit_dbm gives the power.";
        }

        if (budgeted.FirstOrDefault(HasFallingCsiError) is { } first)
        {
            yield return "warning: the P of csi_error_exponent is the power before the path loss, here "
                + $"{first.SnrDb:0.#} dB, so the CSI error is {first.CsiError:G2}. To refer it to a received SNR, "
                + "set snr_db to that SNR and gain_db to the rest.";
        }
    }

    private static bool HasFallingCsiError(Scenario scenario) =>
        scenario.Settings.Number(ImpairmentKeys.CsiError) > 0
        && scenario.Settings.Number(ImpairmentKeys.CsiErrorExponent) > 0;

    /// <summary>With a matched beam, an equal share of the power and no interference.</summary>
    private static double MeanSnrDb(Scenario scenario) =>
        scenario.SnrDb + 10 * Math.Log10(scenario.MeanPower!.Value * scenario.Network.Antennas / scenario.Users);

    private static string Range(Scenario[] scenarios, Func<Scenario, double> value)
    {
        double min = scenarios.Min(value);
        double max = scenarios.Max(value);
        return min == max ? $"{min:0.##}" : $"{min:0.##} to {max:0.##}";
    }
}
