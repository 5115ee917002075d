using System.Text.RegularExpressions;
using Noma.Formats;

namespace Noma.Studies.ChannelFiles;

/// <summary>A file's variables with cells stacked and parts joined, wherever sizes and names allow it.</summary>
internal sealed partial class Candidates
{
    private const int MaxListed = 20;

    private readonly List<Candidate> _all = [];
    private readonly List<Candidate> _doubtfulStacks = [];
    private readonly List<CellStack> _ragged = [];

    public Candidates(IEnumerable<ArrayVariable> variables)
    {
        foreach (IEnumerable<ArrayVariable> alike in variables.GroupBy(item => CellStack.Template(item.Name.Linear)))
        {
            AddStacked([.. alike], triesInnerCells: true);
        }

        JoinParts();
        List<Candidate> arrays = _all.FindAll(candidate => candidate.IsArray);
        List<Candidate>[] byRank =
        [
            arrays.FindAll(array => array.Variable.IsComplex && !array.IsJoined),
            arrays.FindAll(array => array.IsJoined),
        ];
        Likeliest = Array.Find(byRank, rank => rank.Count > 0) ?? arrays;
    }

    /// <summary>The complex arrays; failing those the joined ones; failing those the real ones.</summary>
    public List<Candidate> Likeliest { get; }

    /// <summary>The arrays that are likely enough to be the channels in place of the chosen one.</summary>
    public IEnumerable<Candidate> RivalsOf(Candidate chosen)
    {
        bool IsRival(Candidate other) =>
            other.IsJoined
            || (other.IsArray && ChannelName().IsMatch(other.Name) && !ChannelName().IsMatch(chosen.Name));

        IEnumerable<Candidate> stacks = _doubtfulStacks.Where(stack => stack.Variable.IsComplex);
        return _all.Where(other => other != chosen && IsRival(other)).Concat(stacks);
    }

    /// <summary>The joined array that a real one is half of.</summary>
    public Candidate? WholeOf(Candidate half) =>
        _all.Find(other =>
            other.IsJoined
            && (
                other.Name.StartsWith($"{half.Name},", StringComparison.Ordinal)
                || other.Name.EndsWith($",{half.Name}", StringComparison.Ordinal)
            )
        );

    /// <summary>An error that lists the arrays, and the key that would choose one.</summary>
    public InputException Unsettled(string problem)
    {
        List<Candidate> listed =
        [
            .. _all.OrderBy(item => item.Variable.Obstacle is not null)
                .ThenBy(item => !item.Variable.IsComplex)
                .ThenBy(item => item.Variable.Count <= 1),
        ];
        List<string> lines = [$"{problem} It holds:", .. listed.Take(MaxListed).Select(item => $"  {item}")];
        if (listed.Count > MaxListed)
        {
            lines.Add($"  and {listed.Count - MaxListed} more");
        }

        if (_ragged.OrderBy(stack => !stack.Pieces.Any(piece => piece.IsComplex)).FirstOrDefault() is { } ragged)
        {
            lines.Add(ragged.Obstacle!);
        }

        if (listed is [{ IsArray: true, Variable.Obstacle: null } example, ..])
        {
            lines.Add($"Choose one under [channel], such as {example.Key}.");
            if (listed.Find(example.CanJoin) is { } partner)
            {
                lines.Add($"A real and an imaginary part are joined by {Candidate.Join(example, partner).Key}.");
            }
        }

        return new InputException(string.Join('\n', lines));
    }

    [GeneratedRegex(@"(^|[./])(h([^a-z./][^./]*)?|[^./]*(chan|csi|cfr)[^./]*)$", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelName();

    private void AddStacked(List<ArrayVariable> alike, bool triesInnerCells)
    {
        bool holdsArrays = alike.Exists(variable => variable.Obstacle is null && variable.Count > 1);
        if (!holdsArrays || alike.DistinctBy(variable => variable.Name).Count() == 1)
        {
            _all.AddRange(alike.Select(variable => new Candidate(variable)));
            return;
        }

        CellStack stack = new(alike);
        if (stack.Obstacle is not null)
        {
            _ragged.Add(stack);
            foreach (IEnumerable<ArrayVariable> inner in alike.GroupBy(piece => CellStack.FirstCell(piece.Name.Linear)))
            {
                if (triesInnerCells)
                {
                    AddStacked([.. inner], triesInnerCells: false);
                }
                else
                {
                    _all.AddRange(inner.Select(variable => new Candidate(variable)));
                }
            }
        }
        else if (alike.Count(variable => variable.IsComplex) == 1)
        {
            // One complex matrix among real ones may be a channel beside its distances.
            _doubtfulStacks.Add(stack.ToCandidate());
            _all.AddRange(alike.Select(variable => new Candidate(variable)));
        }
        else
        {
            _all.Add(stack.ToCandidate());
        }
    }

    private void JoinParts()
    {
        List<Candidate> real = _all.FindAll(candidate => candidate.IsRealArray);
        HashSet<Candidate> halves = [];
        foreach ((int re, int im) in PartNames.Pairs(real.ConvertAll(candidate => candidate.Name)))
        {
            if (real[re].CanJoin(real[im]))
            {
                _all.Add(Candidate.Join(real[re], real[im]));
                halves.UnionWith([real[re], real[im]]);
            }
        }

        _all.RemoveAll(halves.Contains);
    }
}
