using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>Picks the array that holds the channels, or says which <c>variable</c> would settle it.</summary>
internal static class VariableChooser
{
    private const int MaxListed = 20;

    public static ArrayVariable Choose(IReadOnlyList<ArrayVariable> variables, string? wanted) =>
        variables switch
        {
            [] => throw new InputException("The file holds no arrays."),
            [{ Name.Linear: "" } only] => string.IsNullOrWhiteSpace(wanted)
                ? only
                : throw new InputException(
                    $"The file holds one array without a name, so there is no variable '{wanted}'. Remove the key `variable`."
                ),
            _ => string.IsNullOrWhiteSpace(wanted) ? Infer(variables) : Find(variables, wanted),
        };

    private static ArrayVariable Infer(IReadOnlyList<ArrayVariable> variables)
    {
        // Scalars are parameters saved beside the channel.
        List<ArrayVariable> arrays = variables
            .Where(variable => variable.Obstacle is null ? variable.Count > 1 : variable.IsComplex)
            .ToList();
        List<ArrayVariable> candidates = arrays.Exists(variable => variable.IsComplex)
            ? arrays.FindAll(variable => variable.IsComplex)
            : arrays;
        ArrayVariable? hiding = variables.FirstOrDefault(variable => variable.HidesArrays);
        return (candidates, hiding) switch
        {
            ([var only], null) => only,
            ([], not null) => hiding,
            ([], _) when variables is [var only] => only,
            ([], _) => throw Unsettled("The file holds no numeric array that could be the channels.", variables, []),
            (_, not null) => throw Unsettled(
                $"'{hiding.Name}' cannot be read, so it is not certain which array holds the channels.",
                variables,
                candidates
            ),
            _ => throw Unsettled("Several arrays could be the channels.", variables, candidates),
        };
    }

    private static ArrayVariable Find(IReadOnlyList<ArrayVariable> variables, string wanted)
    {
        string key = Plain(wanted);
        List<ArrayVariable> Named(StringComparison comparison) =>
            [
                .. variables.Where(variable =>
                    Plain(variable.Name.Linear).Equals(key, comparison)
                    || Plain(variable.Name.Subscripted).Equals(key, comparison)
                ),
            ];

        List<ArrayVariable> matches = Named(StringComparison.Ordinal) is { Count: > 0 } exact
            ? exact
            : Named(StringComparison.OrdinalIgnoreCase);
        if (matches.Count > 0)
        {
            // Appending to a file can leave a name in it twice; MATLAB and Octave load the last.
            return matches.DistinctBy(variable => variable.Name).Count() == 1
                ? matches[^1]
                : throw Unsettled($"'{wanted}' fits several variables.", matches, matches);
        }

        List<ArrayVariable> inside = variables.Where(variable => IsInside(Plain(variable.Name.Linear), key)).ToList();
        if (inside.Count > 0)
        {
            throw Unsettled($"'{wanted}' is a cell, struct or group, not one array.", inside, inside);
        }

        return variables.FirstOrDefault(variable => variable.HidesArrays && IsInside(key, variable.Name.Linear))
            ?? throw Unsettled($"There is no variable '{wanted}'.", variables, variables);
    }

    private static string Plain(string name) => name.Replace(" ", "", StringComparison.Ordinal).TrimStart('/');

    private static bool IsInside(string name, string container) =>
        name.Length > container.Length
        && name.StartsWith(container, StringComparison.Ordinal)
        && name[container.Length] is '{' or '(' or '.' or '/';

    private static InputException Unsettled(
        string problem,
        IReadOnlyList<ArrayVariable> variables,
        IReadOnlyList<ArrayVariable> candidates
    )
    {
        static IEnumerable<ArrayVariable> LikeliestFirst(IEnumerable<ArrayVariable> all) =>
            all.OrderBy(variable => (variable.Obstacle is not null, !variable.IsComplex, variable.Count <= 1));

        List<string> lines =
        [
            $"{problem} It holds:",
            .. LikeliestFirst(variables).Take(MaxListed).Select(variable => $"  {variable}"),
        ];
        if (variables.Count > MaxListed)
        {
            lines.Add($"  and {variables.Count - MaxListed} more");
        }

        if (LikeliestFirst(candidates).FirstOrDefault() is { Obstacle: null } example)
        {
            lines.Add($"Choose one under [channel], such as variable = \"{example.Name}\".");
        }

        return new InputException(string.Join('\n', lines));
    }
}
