using Noma.Studies.Summaries;

namespace Noma.Reports.Paper;

/// <summary>Tells whether a point was run with the settings that the paper's claims are about.</summary>
internal static class PaperSettings
{
    /// <summary>The paper's settings, and our readings where it gives none. They are also the keys' defaults.</summary>
    private static readonly Dictionary<string, ShownValue?> Usual = new()
    {
        ["antennas"] = Number(64),
        ["rf_chains"] = Number(2),
        ["users"] = Number(6),
        ["snr_db"] = Number(30),
        ["min_rate"] = Number(1),
        ["architecture"] = Word("fully-connected"),
        ["phase_bits"] = Number(0),
        ["decoding"] = Word("assumed"),
        ["csi_error"] = Number(0),
        ["sic_residual"] = Number(0),
        ["rate_margin"] = Number(0),
        ["objective"] = Word("sum-rate"),
        ["model"] = Word("los"),
        ["file"] = null,
        ["paths"] = Number(4),
        ["nlos_offset_db"] = Number(-15),
        ["nlos_path_power"] = Number(0.5),
        ["path_loss_exponent"] = Number(2),
        ["reference_distance_m"] = Number(30),
        ["min_distance_m"] = Number(10),
        ["max_distance_m"] = Number(100),
        ["gain_db"] = Number(0),
        ["rows"] = Number(1),
        ["spacing"] = Number(0.5),
        ["element"] = Word("isotropic"),
        ["particles"] = Number(800),
        ["iterations"] = Number(200),
        ["cognitive"] = Number(1.4),
        ["social"] = Number(1.4),
        ["inertia_max"] = Number(0.9),
        ["inertia_min"] = Number(0.4),
        ["power_sweeps"] = Number(6),
        ["head_threshold"] = Number(0.3),
        ["transmit_w"] = Number(1),
        ["rf_chain_w"] = Number(0.25),
        ["phase_shifter_w"] = Number(0.001),
    };

    /// <summary>
    /// The point at a value of the study's key and a channel model; of several, the one nearest to the paper's
    /// settings.
    /// </summary>
    public static PointSummary? Find(PaperStudy study, string model, double x)
    {
        StudySummary summary = study.Summary;
        IEnumerable<PointSummary> candidates = summary.Points.Where(point =>
            Same(ValueOf(summary, point, study.Key), Number(x)) && Same(ValueOf(summary, point, "model"), Word(model))
        );
        return candidates.MinBy(point => Departures(study, point).Count());
    }

    /// <summary>Each setting of the point that is not the paper's, such as "users = 8".</summary>
    public static IEnumerable<string> Departures(PaperStudy study, PointSummary point)
    {
        foreach (string key in Usual.Keys.Where(key => key != study.Key && key != "model"))
        {
            ShownValue? value = ValueOf(study.Summary, point, key);
            ShownValue? inPaper = key == "antennas" ? Number(study.Antennas) : Usual[key];
            if (!Same(value, inPaper))
            {
                yield return $"{key} = {value?.Text}";
            }
        }
    }

    public static ShownValue? ValueOf(StudySummary summary, PointSummary point, string key)
    {
        for (int index = 0; index < summary.SweptKeys.Count; index++)
        {
            if (summary.SweptKeys[index].Name == key)
            {
                return point.Values[index];
            }
        }

        return summary.FixedSettings.GetValueOrDefault(key) ?? Usual[key];
    }

    private static bool Same(ShownValue? actual, ShownValue? wanted)
    {
        if (wanted?.Number is { } number)
        {
            return actual?.Number is { } other && Math.Abs(other - number) < 1e-9;
        }

        return actual?.Text == wanted?.Text;
    }

    private static ShownValue Number(double value) => new($"{value}", value);

    private static ShownValue Word(string text) => new(text, null);
}
