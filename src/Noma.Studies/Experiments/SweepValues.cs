using System.Globalization;
using Noma.Studies.ChannelFiles;

namespace Noma.Studies.Experiments;

/// <summary>The values of one swept key: a list, a range such as 0:5:30, or { from, to, step }.</summary>
internal static class SweepValues
{
    public const int MaxPoints = 10_000;

    private static readonly string[] RangeFields = ["from", "step", "to"];

    public static object[] Read(Key key, GivenValue[] parts)
    {
        GivenValue given = parts[0];
        int depth = key.IsParam() ? 3 : 2;
        bool isTable = given.IsTable || parts.Any(part => part.Path.Count > depth);
        object[] written = isTable ? FromFields(key, parts, depth) : FromList(key, given);
        if (written.Length == 0)
        {
            throw given.Fault($"the sweep of {key.Name} is empty");
        }

        // A script gets whole numbers as integers, but [0, 0.5, 1] is a list of one type.
        bool hasFractions = key.IsParam() && written.Any(value => value is double);
        return
        [
            .. written.Select(value => key.Accept(hasFractions && value is long whole ? (double)whole : value, given)),
        ];
    }

    public static string TooMany(string keys, double points) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"the sweep of {keys} has {points:G9} points, and the limit is {MaxPoints:N0}"
        );

    private static object[] FromList(Key key, GivenValue given)
    {
        List<object> values = [];
        foreach (object item in Items(key, given))
        {
            bool isRange = key.Kind != ValueKind.Text && TypedText.AsRange(item) is not null;
            values.AddRange(isRange ? Range(key, TypedText.AsRange(item)!.Value, given) : [item]);
            if (values.Count > MaxPoints)
            {
                throw given.Fault(TooMany(key.Name, values.Count));
            }
        }

        return [.. values];
    }

    private static object[] Items(Key key, GivenValue given)
    {
        if (given.Value is not string text)
        {
            return given.Value as object[] ?? [given.Value];
        }

        // Here the commas belong to the one value.
        bool isOneFile =
            key == FileKeys.File && !text.Contains('\0') && File.Exists(GivenKeys.Located(text, given.Folder));
        if (key == FileKeys.Axes || isOneFile)
        {
            return [text];
        }

        return TypedText.Value(text) as object[] ?? TypedText.Items(text);
    }

    private static object[] FromFields(Key key, GivenValue[] parts, int depth)
    {
        GivenValue[] fields = [.. parts.Where(part => !(part.IsTable && part.Path.Count == depth))];
        IEnumerable<string> names = fields.Select(field => string.Join('.', field.Path.Skip(depth)));
        if (!names.Order(StringComparer.Ordinal).SequenceEqual(RangeFields))
        {
            throw parts[0]
                .Fault(
                    $"the sweep of {key.Name} must be a list such as [1, 2], a range such as 1:0.5:2, "
                        + "or { from = 1, to = 2, step = 0.5 }"
                );
        }

        object Field(string name) => fields.Single(field => field.Path[^1] == name).Value;
        return Range(key, (Field("from"), Field("step"), Field("to")), parts[0]);
    }

    private static object[] Range(Key key, (object From, object Step, object To) range, GivenValue given)
    {
        double Finite(object value, string name) =>
            ValueKind.Real(value) ?? throw given.Fault($"in the sweep of {key.Name}, {name} must be a finite number");

        double from = Finite(range.From, "from");
        double step = Finite(range.Step, "step");
        double to = Finite(range.To, "to");
        double count = Math.Floor((to - from) / step + 1e-9) + 1;
        if (step == 0 || count < 1)
        {
            throw given.Fault(
                $"in the sweep of {key.Name}, a step of {TomlText.Of(step)} never gets "
                    + $"from {TomlText.Of(from)} to {TomlText.Of(to)}"
            );
        }

        if (count > MaxPoints)
        {
            throw given.Fault(TooMany(key.Name, count));
        }

        IEnumerable<int> steps = Enumerable.Range(0, (int)count);
        return range is { From: long first, Step: long stride } && Math.Abs(to) < 1e18
            ? [.. steps.Select(i => (object)(first + i * stride))]
            : [.. steps.Select(i => (object)Nth(from, step, i))];
    }

    /// <summary>In decimal where that fits, so that three steps of 0.1 are the 0.3 that a user would type.</summary>
    private static double Nth(double from, double step, int i)
    {
        bool fitsDecimal = Math.Abs(from) < 1e15 && Math.Abs(step) is > 1e-12 and < 1e15;
        if (!fitsDecimal)
        {
            return from + i * step;
        }

        decimal exact = (decimal)from + i * (decimal)step;
        return double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
