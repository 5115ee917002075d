using Noma.Core.Schemes;

namespace Noma.Studies.Experiments;

/// <summary>How a study is drawn. No outcome depends on it.</summary>
/// <param name="Curves">The name of a swept key whose values share one figure; null gives each its own.</param>
/// <param name="Labels">What legends call a scheme, where that is not its name. The user's text.</param>
internal sealed record FigureSettings(string? Curves, IReadOnlyDictionary<string, string> Labels)
{
    public static FigureSettings Plain { get; } = new(null, new Dictionary<string, string>());

    public string LabelOf(string scheme) => Labels.GetValueOrDefault(scheme, scheme);
}

/// <summary>Collects the table [figure].</summary>
internal sealed class FigureBuilder
{
    public const string Table = "figure";
    public const string Curves = "curves";
    public const string Labels = "labels";

    /// <summary>More kinds of dash than this cannot be told apart.</summary>
    public const int MaxCurves = 8;

    private readonly Dictionary<string, GivenValue> _labels = [];
    private GivenValue? _curves;

    public void Add(GivenValue given)
    {
        switch (given.Path)
        {
            case [_, Curves] when given.Value is string:
                _curves = given;
                break;
            case [_, Curves, ..]:
                throw given.Fault("curves takes the name of one swept key, such as \"model\"");
            case [_, Labels] when given.IsTable:
                break;
            case [_, Labels, _, ..] when given.Value is string:
                _labels[string.Join('.', given.Path.Skip(2))] = given;
                break;
            case [_, Labels, ..]:
                throw given.Fault("labels gives each scheme a text, such as labels = { bc-pso = \"Proposed\" }");
            default:
                throw given.Fault($"in [figure], {Spelling.Unknown("key", given.Path[1], [Curves, Labels])}");
        }
    }

    /// <param name="experiment">All but its figure.</param>
    /// <param name="takenOut">The keys that --set took out of the sweep, which must not make the file invalid.</param>
    /// <param name="schemesNamed">The schemes that the file or any --set listed.</param>
    public FigureSettings Build(Experiment experiment, IReadOnlySet<Key> takenOut, IEnumerable<string> schemesNamed)
    {
        string[] known = [.. schemesNamed.Union(BuiltInSchemes.All.Select(scheme => scheme.Name))];
        if (_labels.Keys.Except(known).FirstOrDefault() is { } stranger)
        {
            throw _labels[stranger].Fault($"labels: {Spelling.Unknown("scheme", stranger, known)}");
        }

        Dictionary<string, string> labels = experiment
            .Schemes.Intersect(_labels.Keys)
            .Where(scheme => !string.IsNullOrWhiteSpace((string)_labels[scheme].Value))
            .ToDictionary(scheme => scheme, scheme => (string)_labels[scheme].Value);
        return new FigureSettings(CurvesIn(experiment, takenOut), labels);
    }

    private string? CurvesIn(Experiment experiment, IReadOnlySet<Key> takenOut)
    {
        if (_curves?.Value is not string name || string.IsNullOrWhiteSpace(name))
        {
            return null;
        }

        Key key = GivenKeys.Named(name, _curves);
        SweepAxis? axis = experiment.Sweep.FirstOrDefault(axis => axis.Key == key);
        if (axis is null)
        {
            return takenOut.Contains(key) ? null : throw _curves.Fault($"curves names {key.Name}, which is not swept");
        }

        if (axis.Leader == experiment.Sweep[0].Key)
        {
            string advice =
                $"curves needs a second swept key, and {key.Name} is on the x axis; sweep another key before it";
            return takenOut.Count > 0 ? null : throw _curves.Fault(advice);
        }

        if (axis.Values.Count > MaxCurves)
        {
            throw _curves.Fault($"curves can tell {MaxCurves} values apart, and {key.Name} has {axis.Values.Count}");
        }

        return key.Name;
    }
}
