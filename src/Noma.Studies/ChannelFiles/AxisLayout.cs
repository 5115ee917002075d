using System.Globalization;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>What each axis of an array means: the <c>axes</c> key, or its default, matched to a shape.</summary>
internal sealed class AxisLayout
{
    public const string Realization = "realization";
    public const string User = "user";
    public const string Antenna = "antenna";
    public const string Reim = "reim";

    private const string FirstIndex = "0";

    private AxisLayout(string[] roles, long[] shape, bool isDefault) =>
        (Roles, Shape, IsDefault) = (roles, shape, isDefault);

    /// <summary>For each axis, one of the four names or the index to pick.</summary>
    public IReadOnlyList<string> Roles { get; }

    /// <summary>The array's shape, with any trailing axes that MATLAB dropped put back.</summary>
    public IReadOnlyList<long> Shape { get; }

    public bool IsDefault { get; }

    public static AxisLayout Resolve(string? axes, ArrayVariable variable, bool fromMatlab)
    {
        bool isDefault = string.IsNullOrWhiteSpace(axes);
        string[] roles = isDefault ? DefaultRoles(variable) : Fit(Parse(axes!), variable, fromMatlab);
        AxisLayout layout = new(
            roles,
            [.. variable.Shape, .. Enumerable.Repeat(1L, roles.Length - variable.Shape.Count)],
            isDefault
        );
        layout.RequireValid(variable);
        return layout;
    }

    public static long? PickedIndex(string role) =>
        long.TryParse(role, NumberStyles.None, CultureInfo.InvariantCulture, out long index) ? index : null;

    public static string Key(IEnumerable<string> roles) => $"axes = \"{string.Join(',', roles)}\"";

    /// <summary>A guess at the key for a real array that has an axis of length 2; null where there is none.</summary>
    public static string? KeyWithReim(IReadOnlyList<long> shape)
    {
        int axis = shape.ToList().LastIndexOf(2);
        if (axis < 0 || shape.Count < 3)
        {
            return null;
        }

        string[] others = Guess([.. shape.Where((_, i) => i != axis)]);
        return Key([.. others[..axis], Reim, .. others[axis..]]);
    }

    public int? AxisOf(string role) => Roles.ToList().IndexOf(role) is >= 0 and var axis ? axis : null;

    public int? LengthOf(string role) => AxisOf(role) is { } axis ? (int)Shape[axis] : null;

    public override string ToString() => string.Join(',', Roles);

    private static string[] DefaultRoles(ArrayVariable variable)
    {
        IReadOnlyList<long> shape = variable.Shape;
        if (shape.Count(length => length > 1) <= 3)
        {
            return Guess(shape);
        }

        string example = (variable.IsComplex ? null : KeyWithReim(shape)) ?? Key(Guess(shape));
        throw new InputException(
            $"The array is {ArraySize.Format(shape)}, so its axes need names. Give one for each, such as {example}; a number picks one index of an axis, from 0."
        );
    }

    private static string[] Guess(IReadOnlyList<long> shape)
    {
        List<int> kept = Enumerable
            .Range(0, shape.Count)
            .Where(axis => shape.Count <= 3 || shape[axis] > 1)
            .Take(3)
            .ToList();
        string[] names = [.. new[] { Realization, User, Antenna }.TakeLast(kept.Count)];
        return [.. shape.Select((_, axis) => kept.Contains(axis) ? names[kept.IndexOf(axis)] : FirstIndex)];
    }

    private static string[] Parse(string axes)
    {
        string[] roles = Array.ConvertAll(axes.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries), word =>
            word.ToLowerInvariant() switch
            {
                Realization or "realizations" or "realisation" or "realisations" => Realization,
                User or "users" => User,
                Antenna or "antennas" => Antenna,
                Reim => Reim,
                _ => PickedIndex(word)?.ToString(CultureInfo.InvariantCulture)
                    ?? throw new InputException(
                        $"'{word}' in `axes` is not an axis. Use realization, user, antenna, reim, or a number to pick one index (from 0) of another axis."
                    ),
            }
        );
        string? repeated = Array.Find(roles, role =>
            PickedIndex(role) is null && roles.Count(other => other == role) > 1
        );
        if (repeated is not null)
        {
            throw new InputException($"{Key(roles)} names '{repeated}' twice.");
        }

        return roles.Contains(User) && roles.Contains(Antenna)
            ? roles
            : throw new InputException($"{Key(roles)} must name both a user and an antenna axis.");
    }

    private static string[] Fit(string[] roles, ArrayVariable variable, bool fromMatlab)
    {
        IReadOnlyList<long> shape = variable.Shape;

        // A dropped antenna axis is far more likely a key written for another file.
        if (
            roles.Length == shape.Count
            || (fromMatlab && roles.Length > shape.Count && !roles.Skip(shape.Count).Contains(Antenna))
        )
        {
            return roles;
        }

        if (roles.Length == shape.Count(length => length > 1))
        {
            int next = 0;
            return [.. shape.Select(length => length > 1 ? roles[next++] : FirstIndex)];
        }

        throw new InputException(
            $"{Key(roles)} names {roles.Length} axes, but the array has {shape.Count}: it is {ArraySize.Format(shape)}. Give one name for each, such as {Key(Guess(shape))}."
        );
    }

    private void RequireValid(ArrayVariable variable)
    {
        for (int axis = 0; axis < Roles.Count; axis++)
        {
            if (PickedIndex(Roles[axis]) >= Shape[axis])
            {
                throw new InputException(
                    $"{Key(Roles)} picks index {Roles[axis]} of an axis of length {Shape[axis]}. Indices count from 0, and the array is {ArraySize.Format(variable.Shape)}."
                );
            }
        }

        if (AxisOf(Reim) is { } reim && (variable.IsComplex || Shape[reim] != 2))
        {
            throw new InputException(
                $"In {Key(Roles)}, reim must be an axis of length 2 in a real array, but the array is {variable}."
            );
        }
    }
}
