using System.Text.RegularExpressions;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>Picks the array that holds the channels, or says which <c>variable</c> would settle it.</summary>
internal sealed partial class VariableChooser(IReadOnlyList<ArrayVariable> variables)
{
    private const int MaxRivals = 3;

    private readonly Candidates _candidates = new(variables);

    public List<string> Warnings { get; } = [];

    public Candidate Choose(string? wanted)
    {
        if (variables.Count == 0)
        {
            throw new InputException("The file holds no arrays.");
        }

        if (string.IsNullOrWhiteSpace(wanted))
        {
            return Infer();
        }

        if (variables is [{ Name.Linear: "" }])
        {
            throw new InputException(
                $"The file holds one array without a name, so there is no variable '{wanted}'. "
                    + "Remove the key `variable`."
            );
        }

        Candidate chosen = Find(wanted);
        if (_candidates.WholeOf(chosen) is { } whole)
        {
            Warnings.Add($"'{chosen.Name}' looks like one part of a complex array. For both, set {whole.Key}.");
        }

        return chosen;
    }

    /// <summary>A comma that is not among the subscripts of a cell.</summary>
    [GeneratedRegex(@",(?![0-9:,\s]*[})])")]
    private static partial Regex CommaBetweenNames();

    private static string Plain(string name) => name.Replace(" ", "", StringComparison.Ordinal).TrimStart('/');

    private static bool IsInside(string name, string container) =>
        name.Length > container.Length
        && name.StartsWith(container, StringComparison.Ordinal)
        && name[container.Length] is '{' or '(' or '.' or '/';

    private Candidate Infer()
    {
        List<Candidate> likeliest = _candidates.Likeliest;
        ArrayVariable? hiding = variables.FirstOrDefault(variable => variable.HidesArrays);
        if (likeliest.Count == 0)
        {
            // Loading it will say what is wrong with it.
            ArrayVariable? culprit = variables.Count == 1 ? variables[0] : hiding;
            if (culprit is null)
            {
                throw _candidates.Unsettled("The file holds no numeric array that could be the channels.");
            }

            return new(culprit);
        }

        if (hiding is not null)
        {
            throw _candidates.Unsettled(
                $"'{hiding.Name}' cannot be read, so it is not certain which array holds the channels."
            );
        }

        if (likeliest is not [Candidate chosen])
        {
            throw _candidates.Unsettled("Several arrays could be the channels.");
        }

        foreach (Candidate rival in _candidates.RivalsOf(chosen).Take(MaxRivals))
        {
            Warnings.Add(
                $"'{chosen.Name}' was taken for the channels, and {rival} was passed over. "
                    + $"To choose that, set {rival.Key}; to keep this one, set {chosen.Key}."
            );
        }

        return chosen;
    }

    private Candidate Find(string wanted)
    {
        string key = Plain(wanted);
        List<ArrayVariable> matches = Named(key, StringComparison.Ordinal);
        if (matches.Count == 0)
        {
            matches = Named(key, StringComparison.OrdinalIgnoreCase);
        }

        if (matches.Count > 0)
        {
            if (matches.DistinctBy(variable => variable.Name).Count() > 1)
            {
                throw new Candidates(matches).Unsettled($"'{wanted}' fits several variables.");
            }

            // Appending to a file can leave a name in it twice; MATLAB and Octave load the last.
            return new(matches[^1]);
        }

        if (CommaBetweenNames().Split(wanted) is [string real, string imaginary])
        {
            return Candidate.Join(Find(real.Trim()), Find(imaginary.Trim()));
        }

        Candidate? found = key.Contains(':') ? Stack(key) : Inside(key);
        if (found is not null)
        {
            return found;
        }

        ArrayVariable? hiding = variables.FirstOrDefault(variable =>
            variable.HidesArrays && IsInside(key, variable.Name.Linear)
        );
        if (hiding is null)
        {
            throw _candidates.Unsettled($"There is no variable '{wanted}'.");
        }

        return new(hiding);
    }

    private List<ArrayVariable> Named(string key, StringComparison comparison) =>
        [
            .. variables.Where(variable =>
                Plain(variable.Name.Linear).Equals(key, comparison)
                || Plain(variable.Name.Subscripted).Equals(key, comparison)
            ),
        ];

    /// <summary>A colon stands for every index, as in MATLAB.</summary>
    private Candidate? Stack(string key)
    {
        string pattern = $"^{Regex.Escape(key).Replace(":", "[0-9]+", StringComparison.Ordinal)}$";
        foreach (RegexOptions letterCase in new[] { RegexOptions.None, RegexOptions.IgnoreCase })
        {
            Regex fits = new(pattern, letterCase);
            List<ArrayVariable> pieces =
            [
                .. variables.Where(piece =>
                    fits.IsMatch(Plain(piece.Name.Linear)) || fits.IsMatch(Plain(piece.Name.Subscripted))
                ),
            ];
            if (pieces.Count == 1)
            {
                return new(pieces[0]);
            }

            if (pieces.DistinctBy(piece => CellStack.Template(piece.Name.Linear)).Count() == 1)
            {
                CellStack stack = new(pieces, showsSubscripts: key.Contains(','));
                if (stack.Obstacle is not null)
                {
                    throw new Candidates(pieces).Unsettled($"'{key}' is not one array.");
                }

                return stack.ToCandidate();
            }
        }

        // s(:).H also fits a struct of one element, whose name has no index.
        string scalarStructs = key.Replace("(:)", "", StringComparison.Ordinal);
        return scalarStructs != key ? Find(scalarStructs) : null;
    }

    /// <summary>A cell, struct or group stands for the one stack or pair of parts in it.</summary>
    private Candidate? Inside(string key)
    {
        List<ArrayVariable> members = [.. variables.Where(variable => IsInside(Plain(variable.Name.Linear), key))];
        if (members.Count == 0)
        {
            return null;
        }

        Candidates inside = new(members);
        if (inside.Likeliest is [Candidate only] && (only.IsStack || only.IsJoined))
        {
            return only;
        }

        throw inside.Unsettled($"'{key}' is a cell, struct or group, not one array.");
    }
}
