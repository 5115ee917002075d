using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Noma.Formats;
using Noma.Formats.Text;

namespace Noma.Studies.ChannelFiles;

/// <summary>
/// The arrays whose names differ only in their indices, such as H{1}, H{2}, ..., as one array. The indices that vary
/// are its first axes.
/// </summary>
internal sealed partial class CellStack
{
    private readonly List<ArrayVariable> _pieces;
    private readonly List<StackAxis> _axes = [];
    private readonly VariableName _name;

    /// <param name="pieces">At least two, with the same <see cref="Template"/>.</param>
    /// <param name="showsSubscripts">True to call it H{:,2}, false for H{:}.</param>
    public CellStack(IEnumerable<ArrayVariable> pieces, bool showsSubscripts = false)
    {
        // Appending to a file can leave a name in it twice; MATLAB and Octave load the last.
        _pieces = [.. pieces.Reverse().DistinctBy(piece => piece.Name).Reverse()];
        int[][][] linear = [.. _pieces.Select(piece => Indices(piece.Name.Linear))];
        int[][][] subscripts = [.. _pieces.Select(piece => Indices(piece.Name.Subscripted))];
        string[] containers = Bracket().Split(First.Name.Linear);
        for (int level = 0; level < linear[0].Length; level++)
        {
            // A table of vectors keeps both of its axes; matrices are lined up as by MATLAB's H{:}.
            bool isTable = subscripts.Any(piece => piece[level].Count(subscript => subscript > 1) > 1);
            AddAxes(containers[level], level, isTable && PieceAxes.Count <= 1 ? subscripts : linear);
        }

        string subscripted = NameOf(First.Name.Subscripted, subscripts);
        _name = new(showsSubscripts ? subscripted : NameOf(First.Name.Linear, linear), subscripted, 0);
        Obstacle = FindObstacle();
    }

    /// <summary>Why the pieces make no array; null if they do.</summary>
    public string? Obstacle { get; }

    public IReadOnlyList<ArrayVariable> Pieces => _pieces;

    private ArrayVariable First => _pieces[0];

    private List<int> PieceAxes => [.. Enumerable.Range(0, First.Shape.Count).Where(axis => First.Shape[axis] > 1)];

    private long[] Shape => [.. _axes.Select(axis => (long)axis.Length), .. First.Shape];

    /// <summary>The name with a colon for every index.</summary>
    public static string Template(string name) => Bracket().Replace(name, ":");

    /// <summary>The name up to and with its first index.</summary>
    public static string FirstCell(string name)
    {
        Match first = Bracket().Match(name);
        return name[..(first.Index + first.Length)];
    }

    /// <summary>Only for a stack without an <see cref="Obstacle"/>.</summary>
    public Candidate ToCandidate()
    {
        bool isComplex = _pieces.Exists(piece => piece.IsComplex);
        return new(new(_name, Shape, isComplex, () => Load(isComplex))) { IsStack = true, Hint = Hint() };
    }

    [GeneratedRegex("(?<=[{(])[0-9]{1,9}(?:,[0-9]{1,9})*(?=[})])")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"\w+(?=[{(]$)")]
    private static partial Regex LastWord();

    private static int[][] Indices(string name) =>
        [.. Bracket().Matches(name).Select(bracket => Array.ConvertAll(bracket.Value.Split(','), int.Parse))];

    /// <summary>Puts a colon for each index that varies.</summary>
    private static string NameOf(string firstName, int[][][] indices)
    {
        int level = -1;
        return Bracket()
            .Replace(firstName, _ =>
            {
                level++;
                IEnumerable<string> parts = indices[0]
                    [level]
                    .Select(
                        (index, place) =>
                            indices.All(piece => piece[level].ElementAtOrDefault(place) == index)
                                ? index.ToString(CultureInfo.InvariantCulture)
                                : ":"
                    );
                return string.Join(',', parts);
            });
    }

    private void AddAxes(string container, int level, int[][][] indices)
    {
        RowLabel? label = ColumnNames.LabelOf(LastWord().Match(container).Value);
        for (int place = 0; place < indices[0][level].Length; place++)
        {
            int[] ofPiece = Array.ConvertAll(indices, piece => piece[level].ElementAtOrDefault(place));
            int[] values = [.. ofPiece.Distinct().Order()];
            if (values.Length > 1)
            {
                int[] indexOfPiece = Array.ConvertAll(ofPiece, index => Array.BinarySearch(values, index));
                _axes.Add(new(level, label, values.Length, indexOfPiece));
            }
        }
    }

    private string? FindObstacle()
    {
        ArrayVariable model = _pieces.Find(piece => piece.Obstacle is null && piece.Count > 0) ?? First;
        ArrayVariable? odd = _pieces.Find(piece => piece.Obstacle is not null || !FitsWith(piece, model));
        if (odd is not null)
        {
            return $"{_name} cannot be stacked, since {odd} is not a numeric array of the same size as {model}.";
        }

        long places = ArraySize.Count(_axes.Select(axis => (long)axis.Length));
        string uneven = $"its cells differ in size: {_pieces.Count} arrays fill {places} places";
        return places == _pieces.Count ? null : $"{_name} cannot be stacked, since {uneven}.";
    }

    /// <summary>A row and a column of the same length are the same vector.</summary>
    private static bool FitsWith(ArrayVariable piece, ArrayVariable model) =>
        piece.Shape.SequenceEqual(model.Shape)
        || (piece.Count == model.Count && piece.Shape.Contains(piece.Count) && model.Shape.Contains(model.Count));

    private NumericArray Load(bool isComplex)
    {
        NumericArray stack = Candidate.Allocate(Shape, isComplex, out Span<Complex> entries);
        int size = (int)First.Count;
        foreach ((int number, ArrayVariable piece) in _pieces.Index())
        {
            NumericArray array = piece.Loader();
            if (array.Storage is { HasMissingChunks: true })
            {
                throw new InputException($"{piece} is only partly written, so {_name} cannot be stacked.");
            }

            int place = _axes.Aggregate(0, (before, axis) => (before * axis.Length) + axis.IndexOfPiece[number]);
            Candidate.CopyRowMajor(array, entries.Slice(place * size, size));
        }

        return stack;
    }

    /// <summary>Null where the cells say no more than the shape does.</summary>
    private AxisHint? Hint()
    {
        int namedUser = _axes.FindIndex(axis => axis.Label == RowLabel.User);
        if (_axes.Count > 2 || PieceAxes.Count == 0)
        {
            return null;
        }

        if (namedUser >= 0 || PieceAxes.Count == 1)
        {
            return HintForCellsOfUsers(namedUser);
        }

        if (_axes.Count > 1 || First.Shape.Count > 2)
        {
            return null;
        }

        return new([AxisLayout.Realization, AxisLayout.User, AxisLayout.Antenna], [], KnowsAntennas: false);
    }

    private AxisHint HintForCellsOfUsers(int namedUser)
    {
        int user = namedUser;
        if (user < 0)
        {
            user = _axes is [_, { Label: not RowLabel.Realization }] ? 1 : 0;
        }

        // DeepMIMO keeps rx antenna × tx antenna × subcarrier for each user.
        bool isDeepMimo = First.Shape is [_, > 1, _];
        int antenna = _axes.Count + (isDeepMimo ? 1 : PieceAxes.MaxBy(axis => First.Shape[axis]));
        string[] roles = Array.ConvertAll(Shape, _ => AxisLayout.FirstIndex);
        roles[user] = AxisLayout.User;
        roles[antenna] = AxisLayout.Antenna;
        List<string[]> rivals = [];
        if (_axes.Count == 2)
        {
            int other = 1 - user;
            roles[other] = AxisLayout.Realization;
            if (_axes[0].Level == _axes[1].Level)
            {
                rivals.Add(AxisLayout.Swapped(roles, other, user));
            }
            else if (namedUser >= 0 && _axes[other].Label != RowLabel.Realization)
            {
                // DeepMIMO's outer cell counts base stations.
                rivals.Add(AxisLayout.With(roles, other, AxisLayout.FirstIndex));
            }
        }

        foreach (int picked in PieceAxes.Select(axis => _axes.Count + axis).Where(axis => axis != antenna))
        {
            string[] swapped = AxisLayout.Swapped(roles, picked, antenna);
            if (_axes.Count == 1)
            {
                rivals.Add(AxisLayout.With(roles, picked, AxisLayout.Realization));
                swapped[antenna] = AxisLayout.Realization;
            }

            rivals.Add(swapped);
        }

        return new(roles, rivals, KnowsAntennas: true);
    }

    /// <param name="Level">Which of the name's brackets it comes from.</param>
    /// <param name="Label">What the cell's name says it counts.</param>
    /// <param name="Length">The number of different indices.</param>
    /// <param name="IndexOfPiece">Each piece's place along it.</param>
    private sealed record StackAxis(int Level, RowLabel? Label, int Length, int[] IndexOfPiece);
}
