using System.Globalization;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>What each axis of an array means: the <c>axes</c> key, or its default, matched to a shape.</summary>
/// <param name="roles">For each axis, one of the four names or the index to pick.</param>
/// <param name="shape">The array's shape, with any trailing axes that MATLAB dropped put back.</param>
internal sealed class AxisLayout(IReadOnlyList<string> roles, IReadOnlyList<long> shape)
{
    public const string Realization = "realization";
    public const string User = "user";
    public const string Antenna = "antenna";
    public const string Reim = "reim";
    public const string FirstIndex = "0";

    public IReadOnlyList<string> Roles => roles;

    public IReadOnlyList<long> Shape => shape;

    /// <summary>The line to paste into an experiment.</summary>
    public string Key => KeyOf(roles);

    public int Users => LengthOf(User) ?? 1;

    public int Antennas => LengthOf(Antenna) ?? 1;

    /// <summary>Such as "100 realizations of 4 users and 16 antennas".</summary>
    public string Sizes => Describe(LengthOf(Realization), Users, Antennas);

    public static string Describe(int? realizations, int users, int antennas)
    {
        string link = $"{Plural.Of(users, "user")} and {Plural.Of(antennas, "antenna")}";
        return realizations is { } count ? $"{Plural.Of(count, "realization")} of {link}" : link;
    }

    /// <summary>The names in an <c>axes</c> key; null where it is not set.</summary>
    public static string[]? Parse(string? axes)
    {
        if (string.IsNullOrWhiteSpace(axes))
        {
            return null;
        }

        string[] roles = Array.ConvertAll(axes.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries), ToRole);
        string? repeated = Array.Find(roles, role => PickedIndex(role) is null && roles.Count(role.Equals) > 1);
        if (repeated is not null)
        {
            throw new InputException($"{KeyOf(roles)} names '{repeated}' twice.");
        }

        if (!roles.Contains(User) || !roles.Contains(Antenna))
        {
            throw new InputException($"{KeyOf(roles)} must name both a user and an antenna axis.");
        }

        return roles;
    }

    public static AxisLayout Resolve(string[]? given, NumericArray array, AxisHint? hint, bool fromMatlab)
    {
        string[] roles = given is null ? hint?.Roles ?? DefaultRoles(array) : Fit(given, array.Shape, hint, fromMatlab);
        AxisLayout layout = new(roles, [.. array.Shape, .. Enumerable.Repeat(1L, roles.Length - array.Shape.Count)]);
        layout.RequireValid(array);
        return layout;
    }

    public static long? PickedIndex(string role) =>
        long.TryParse(role, NumberStyles.None, CultureInfo.InvariantCulture, out long index) ? index : null;

    public static string KeyOf(IEnumerable<string> roles) => $"axes = \"{string.Join(',', roles)}\"";

    public static string[] With(IReadOnlyList<string> roles, int axis, string role) =>
        [.. roles.Select((old, place) => place == axis ? role : old)];

    public static string[] Swapped(IReadOnlyList<string> roles, int first, int second) =>
        With(With(roles, first, roles[second]), second, roles[first]);

    /// <summary>A guess at the key for a real array that has an axis of length 2; null where there is none.</summary>
    public static string? KeyWithReim(IReadOnlyList<long> shape)
    {
        int axis = shape.ToList().LastIndexOf(2);
        if (axis < 0 || shape.Count < 3)
        {
            return null;
        }

        long[] rest = [.. shape.Where((_, other) => other != axis)];
        IReadOnlyList<string> others = AxisOrders.OfTools(rest).FirstOrDefault()?.Roles ?? Guess(rest);
        return others.Contains(User) ? KeyOf([.. others.Take(axis), Reim, .. others.Skip(axis)]) : null;
    }

    public int? AxisOf(string role)
    {
        int axis = roles.ToList().IndexOf(role);
        return axis >= 0 ? axis : null;
    }

    public int? LengthOf(string role) => AxisOf(role) is { } axis ? (int)Math.Min(shape[axis], int.MaxValue) : null;

    /// <summary>True where the two differ only on axes of length 1.</summary>
    public bool ReadsLike(AxisLayout other) =>
        Enumerable.Range(0, roles.Count).All(axis => shape[axis] == 1 || roles[axis] == other.Roles[axis]);

    public override string ToString() => string.Join(',', roles);

    private static string ToRole(string word) =>
        word.ToLowerInvariant() switch
        {
            Realization or "realizations" or "realisation" or "realisations" => Realization,
            User or "users" => User,
            Antenna or "antennas" => Antenna,
            Reim => Reim,
            _ when PickedIndex(word) is { } index => index.ToString(CultureInfo.InvariantCulture),
            _ => throw new InputException(
                $"'{word}' in `axes` is not an axis. Use realization, user, antenna, reim, or a number to pick one "
                    + "index (from 0) of another axis."
            ),
        };

    private static string[] DefaultRoles(NumericArray array)
    {
        IReadOnlyList<long> shape = array.Shape;
        if (shape.Count(length => length > 1) <= 3)
        {
            return Guess(shape);
        }

        List<string> examples = [.. AxisOrders.OfTools(shape).Select(layout => layout.Key), KeyOf(Guess(shape))];
        if (!array.IsComplex && KeyWithReim(shape) is { } withReim)
        {
            examples.Insert(0, withReim);
        }

        throw new InputException(
            $"The array is {ArraySize.Format(shape)}, so its axes need names. Give one for each, such as "
                + $"{string.Join(" or ", examples.Distinct())}; a number picks one index of an axis, from 0."
        );
    }

    private static string[] Guess(IReadOnlyList<long> shape)
    {
        int[] named = [.. Enumerable.Range(0, shape.Count).Where(axis => shape.Count <= 3 || shape[axis] > 1).Take(3)];
        string[] names = new[] { Realization, User, Antenna }[^named.Length..];
        string[] roles = [.. shape.Select(_ => FirstIndex)];
        for (int i = 0; i < named.Length; i++)
        {
            roles[named[i]] = names[i];
        }

        return roles;
    }

    private static string[] Fit(string[] roles, IReadOnlyList<long> shape, AxisHint? hint, bool fromMatlab)
    {
        // A dropped antenna axis is far more likely a key written for another file.
        bool lostTrailingAxes = fromMatlab && roles.Length > shape.Count && !roles.Skip(shape.Count).Contains(Antenna);
        if (roles.Length == shape.Count || lostTrailingAxes)
        {
            return roles;
        }

        if (roles.Length == shape.Count(length => length > 1))
        {
            Queue<string> names = new(roles);
            return [.. shape.Select(length => length > 1 ? names.Dequeue() : FirstIndex)];
        }

        string[] example = hint?.Roles ?? Guess(shape);
        string remedy = example.Contains(User)
            ? $"Give one name for each, such as {KeyOf(example)}."
            : "For one user's channel, remove the key.";
        throw new InputException(
            $"{KeyOf(roles)} names {roles.Length} axes, but the array has {shape.Count}: it is "
                + $"{ArraySize.Format(shape)}. {remedy}"
        );
    }

    private void RequireValid(NumericArray array)
    {
        string size = ArraySize.Format(array.Shape);
        for (int axis = 0; axis < roles.Count; axis++)
        {
            if (PickedIndex(roles[axis]) >= shape[axis])
            {
                throw new InputException(
                    $"{Key} picks index {roles[axis]} of an axis of length {shape[axis]}. Indices count from 0, and "
                        + $"the array is {size}."
                );
            }
        }

        if (AxisOf(Reim) is { } reim && (array.IsComplex || shape[reim] != 2))
        {
            throw new InputException(
                $"In {Key}, reim must be an axis of length 2 in a real array, but the array is {size}, "
                    + $"{(array.IsComplex ? "complex" : "real")}."
            );
        }
    }
}
