using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>The names that researchers give to a table's columns.</summary>
internal static partial class ColumnNames
{
    private const string Before = "^(id|idx|index|no|nr|i)?";
    private const string After = "s?(id|idx|ind|index|no|nr|num|number|label|name|k|n|m|i)?$";

    public static RowLabel? LabelOf(string name)
    {
        string word = Punctuation().Replace(name, "");
        if (Realization().IsMatch(word))
        {
            return RowLabel.Realization;
        }

        if (User().IsMatch(word))
        {
            return RowLabel.User;
        }

        return Antenna().IsMatch(word) ? RowLabel.Antenna : null;
    }

    /// <summary>What h0, h1, ... have in common; null for a name without a number.</summary>
    public static string? Family(string name) => Digits().IsMatch(name) ? Digits().Replace(name, "#") : null;

    [GeneratedRegex("[0-9]+")]
    public static partial Regex Digits();

    /// <summary>A first column that numbers the rows.</summary>
    [GeneratedRegex(
        @"^(unnamed: 0|index|idx|id|no\.?|nr\.?|row|k|(user|ue)s?([ _]?(id|index|no\.?))?)$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Index();

    /// <summary>What is saved beside a channel: where the user stands, the path loss, the time.</summary>
    [GeneratedRegex(
        "dist|angle|azim|elev|theta|phi|aoa|aod|loss|snr|sinr|rssi|rsrp|power|delay|time|freq|carrier|speed|veloc|pos"
            + "|height|radius|range|seed|weight|rate|group|cluster|cell|index|unnamed"
            + "|(?<![a-z])(d|x|y|z|t|pl|db|m|los|lat|lon|id|idx|no|nr|row)(?![a-z0-9])",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex SideInformation();

    [GeneratedRegex(@"\(.*\)|\[.*\]|[\s_.#-]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(
        Before
            + "(channel|chan|mc)?(reali[sz]ation|realiz|rlz|trial|sample|snapshot|drop|draw|run|iter|iteration"
            + "|rep|repetition|batch|frame|slot|instance|mc|montecarlo)"
            + After
            + "|^r$|^real(id|idx|index|no)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Realization();

    [GeneratedRegex(Before + "(user|usr|ue|ut|rx|receiver|terminal)" + After + "|^[ku]$", RegexOptions.IgnoreCase)]
    private static partial Regex User();

    [GeneratedRegex(
        Before + "(tx|bs)?(antenna|ant|element|elem|antennaelement|tx)" + After + "|^[nm]$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Antenna();
}
