using Noma.Reports.Charts;
using Noma.Studies.Summaries;

namespace Noma.Reports.Figures;

/// <summary>One scheme along one family's points.</summary>
internal sealed record Curve(Style Style, IReadOnlyList<SchemeSummary> Rows);

/// <summary>
/// The curves of a slice, and their legend. With several families, a scheme keeps its colour and marker, and the dashes
/// tell the families apart; so the legend needs one entry for each scheme and each family, and none for each pair.
/// </summary>
internal sealed class Curves
{
    private readonly Slice _slice;
    private readonly int[] _schemes;
    private readonly Style[] _styles;

    /// <param name="slice">What to draw.</param>
    /// <param name="isShown">A scheme is left out unless this holds for one of its rows.</param>
    public Curves(Slice slice, Func<SchemeSummary, bool> isShown)
    {
        _slice = slice;
        _styles = Style.Of(slice.Study.Schemes);
        _schemes =
        [
            .. Enumerable
                .Range(0, _styles.Length)
                .Where(scheme => slice.Points.Any(point => isShown(point.Schemes[scheme]))),
        ];
    }

    /// <summary>Each scheme's place in the study, its label and its own look.</summary>
    public IEnumerable<(int Index, string Label, Style Style)> Schemes =>
        _schemes.Select(scheme => (scheme, _slice.Study.Figure.LabelOf(_slice.Study.Schemes[scheme]), _styles[scheme]));

    private bool HasFamilies => _slice.Families.Count > 1;

    public IEnumerable<Curve> All()
    {
        foreach (int scheme in _schemes)
        {
            foreach ((int index, CurveFamily family) in _slice.Families.Index())
            {
                yield return new Curve(
                    StyleOf(scheme, index),
                    [.. family.Points.Select(point => point.Schemes[scheme])]
                );
            }
        }
    }

    public Legend Legend(double width)
    {
        if (HasFamilies && _schemes is [int only])
        {
            string label = Schemes.Single().Label;
            IEnumerable<LegendEntry> each = _slice.Families.Select(
                (family, index) => CurveChart.Entry($"{label}, {family.Setting}", StyleOf(only, index))
            );
            return new Legend(each, width);
        }

        IEnumerable<LegendEntry> schemes = Schemes.Select(scheme =>
            CurveChart.Entry(scheme.Label, StyleOf(scheme.Index, family: 0))
        );
        IEnumerable<LegendEntry> families = _slice.Families.Select(
            (family, index) => CurveChart.DashEntry(family.Setting, Style.DashesOfFamily(index))
        );
        return new Legend(HasFamilies ? schemes.Concat(families) : schemes, width);
    }

    private Style StyleOf(int scheme, int family)
    {
        if (!HasFamilies)
        {
            return _styles[scheme];
        }

        // One scheme alone leaves colour and marker free to tell the families apart too.
        Style look = _schemes.Length == 1 && family > 0 ? Style.Spare(family - 1) : _styles[scheme];
        return look with { Dashes = Style.DashesOfFamily(family) };
    }
}
