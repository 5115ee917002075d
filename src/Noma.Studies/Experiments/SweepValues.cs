using System.Globalization;

namespace Noma.Studies.Experiments;

/// <summary>The values of one swept key, from a list or from { from, to, step }.</summary>
internal static class SweepValues
{
    public const int MaxPoints = 10_000;

    private static readonly string[] RangeFields = ["from", "to", "step"];

    public static object[] Read(Key key, GivenValue[] parts)
    {
        GivenValue given = parts[0];
        object[] written = parts is [{ Value: object[] list, Path.Count: 2 }] ? list : Range(key, parts);
        if (written.Length is 0 or > MaxPoints)
        {
            throw given.Fault(
                written.Length == 0 ? $"the sweep of {key.Name} is empty" : TooMany(key.Name, written.Length)
            );
        }

        object[] values = [.. written.Select(value => key.Accept(value, given))];
        return values.CountBy(TomlText.Of).FirstOrDefault(value => value.Value > 1).Key is { } repeated
            ? throw given.Fault($"the sweep of {key.Name} holds {TomlText.Excerpt(repeated)} twice")
            : values;
    }

    public static string TooMany(string keys, double points) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"the sweep of {keys} has {points:G9} points, and the limit is {MaxPoints:N0}"
        );

    private static object[] Range(Key key, GivenValue[] parts)
    {
        GivenValue[] fields =
        [
            .. parts.Where(part => !(part.Path.Count == 2 && ReferenceEquals(part.Value, TomlReader.Header))),
        ];
        if (fields.Length != 3 || !fields.All(field => field.Path.Count == 3 && RangeFields.Contains(field.Path[2])))
        {
            throw parts[0]
                .Fault($"the sweep of {key.Name} must be a list such as [1, 2], or {{ from = 1, to = 2, step = 0.5 }}");
        }

        double Field(string name) =>
            ValueKind.Real(fields.Single(field => field.Path[2] == name).Value)
            ?? throw parts[0].Fault($"in the sweep of {key.Name}, {name} must be a finite number");

        (double from, double to, double step) = (Field("from"), Field("to"), Field("step"));
        double count = Math.Floor((to - from) / step + 1e-9) + 1;
        if (step == 0 || count < 1)
        {
            throw parts[0]
                .Fault(
                    $"in the sweep of {key.Name}, a step of {TomlText.Of(step)} never gets from {TomlText.Of(from)} to {TomlText.Of(to)}"
                );
        }

        return count <= MaxPoints
            ? [.. Enumerable.Range(0, (int)count).Select(i => (object)Nth(from, step, i))]
            : throw parts[0].Fault(TooMany(key.Name, count));
    }

    /// <summary>In decimal where that fits, so that three steps of 0.1 are the 0.3 that a user would type.</summary>
    private static double Nth(double from, double step, int i) =>
        Math.Abs(from) < 1e15 && Math.Abs(step) is > 1e-12 and < 1e15
            ? double.Parse(
                ((decimal)from + i * (decimal)step).ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            : from + i * step;
}
