using System.Numerics;
using static Noma.Studies.ChannelFiles.AxisLayout;

namespace Noma.Studies.ChannelFiles;

/// <summary>
/// The other orders that an array's axes could have, and whether one is as likely as the order taken.
/// </summary>
/// <param name="layout">The order taken.</param>
/// <param name="isGuess">False where the user set <c>axes</c>.</param>
/// <param name="hint">What the file says about its axes.</param>
/// <param name="fromMatlab">MATLAB users tend to put the realizations last.</param>
internal sealed class AxisOrders(AxisLayout layout, bool isGuess, AxisHint? hint, bool fromMatlab)
{
    private const int MinUsualArray = 8;
    private const int MaxUsualArray = 256;
    private const int LargeArray = 128;
    private const int MinUsualRealizations = 50;
    private const int MaxOffers = 3;

    private static readonly string[] ToolLayouts =
    [
        "user,0,antenna,0", // DeepMIMO: user, rx antenna, tx antenna, subcarrier
        "user,0,0,antenna,0,0", // Sionna RT: rx, rx antenna, tx, tx antenna, time, subcarrier
        "realization,user,0,0,antenna,0,0", // Sionna's link level, with the batch in front
        "user,0,0,antenna,0", // Those without the time axis
        "realization,user,0,0,antenna,0",
        "realization,user,0,antenna,0", // A batch of DeepMIMO's
    ];

    private int? Realizations => layout.LengthOf(Realization);

    private int Users => layout.Users;

    private int Antennas => layout.Antennas;

    /// <summary>The layouts of DeepMIMO and Sionna that suit a shape.</summary>
    public static IEnumerable<AxisLayout> OfTools(IReadOnlyList<long> shape) =>
        ToolLayouts
            .Select(roles => new AxisLayout(roles.Split(','), shape))
            .Where(tool => tool.Roles.Count == shape.Count && tool.Antennas > 1 && (tool.Users > 1 || shape.Count > 4));

    /// <summary>Null where no other order is about as likely.</summary>
    /// <param name="usersServed">The users in one realization: fewer than the file's for a pool.</param>
    public string? Warning(int usersServed)
    {
        List<AxisLayout> rivals = Usable(Likely(usersServed));
        if (rivals.Count == 0)
        {
            return null;
        }

        string doubt = $"The array was read as {layout.Sizes}, but its axes could be in another order.";
        if (usersServed > Antennas)
        {
            doubt = $"The sizes look swapped: {layout.Sizes}.";
        }
        else if (Users == Antennas && hint is not { KnowsAntennas: true })
        {
            doubt = $"With {Users} users and {Antennas} antennas the shape cannot tell their order.";
        }

        bool canConfirm = isGuess && usersServed <= Antennas;
        return $"{doubt} Set {Offer(rivals)}.{(canConfirm ? $" To keep this reading, set {layout.Key}." : "")}";
    }

    /// <summary>A sentence for errors: what to set if the file was misread.</summary>
    public string Advice()
    {
        List<AxisLayout> others = Usable([.. Likely(Users), .. OneUserAsMany(), .. UsersAndAntennasSwapped()]);
        return others.Count == 0
            ? "If that is wrong, set `axes` or `variable`."
            : $"If that is wrong, set {Offer(others)}.";
    }

    private static string Offer(List<AxisLayout> layouts) =>
        string.Join(", or ", layouts.Select(other => $"{other.Key} for {other.Sizes}"));

    private static bool IsUsualArray(int antennas, int min = MinUsualArray) =>
        antennas >= min && BitOperations.IsPow2(antennas);

    private List<AxisLayout> Usable(IEnumerable<AxisLayout> layouts)
    {
        List<AxisLayout> usable = [];
        foreach (AxisLayout other in layouts)
        {
            bool hasArray = other.Antennas > 1 && SystemKeys.Antennas.Kind.Accept((long)other.Antennas) is not null;
            bool canServe =
                other.AxisOf(Realization) is null || SystemKeys.Users.Kind.Accept((long)other.Users) is not null;
            if (hasArray && canServe && !other.ReadsLike(layout) && !usable.Exists(other.ReadsLike))
            {
                usable.Add(other);
            }
        }

        return [.. usable.Take(MaxOffers)];
    }

    /// <summary>The likeliest first.</summary>
    private List<AxisLayout> Likely(int usersServed)
    {
        if (!isGuess)
        {
            bool isConfirmedByFile = hint is { KnowsAntennas: true } && hint.Roles.SequenceEqual(layout.Roles);
            return usersServed > Antennas && !isConfirmedByFile ? UsersAndAntennasSwapped() : [];
        }

        bool isOddPool = Antennas < MinUsualArray || (IsUsualArray(Users) && !IsUsualArray(Antennas));
        bool looksSwapped = usersServed > Antennas || Users == Antennas || (Users > Antennas && isOddPool);
        List<AxisLayout> swapped = looksSwapped && hint is not { KnowsAntennas: true } ? UsersAndAntennasSwapped() : [];
        if (hint is not null)
        {
            return [.. hint.Rivals.Select(roles => new AxisLayout(roles, layout.Shape)), .. swapped];
        }

        List<AxisLayout> tools = [.. OfTools(layout.Shape)];
        if (Realizations is not { } realizations || tools.Exists(layout.ReadsLike))
        {
            return [.. tools, .. swapped];
        }

        List<AxisLayout> last = usersServed > Antennas || MayEndInRealizations(realizations) ? RealizationsLast() : [];

        // DeepMIMO's user × tx antenna × subcarrier, once the single rx antenna is squeezed out.
        bool mayEndInSubcarriers = realizations > Users && IsUsualArray(Users, 2 * MinUsualArray);
        List<AxisLayout> subcarriers = mayEndInSubcarriers ? [Renamed(User, Antenna, FirstIndex)] : [];
        bool startsWithArray = fromMatlab && IsUsualArray(realizations);
        bool isBatchFirst = realizations > Math.Max(Users, Antennas) && looksSwapped && !startsWithArray;
        List<AxisLayout> reordered = isBatchFirst ? [.. swapped, .. subcarriers, .. last] : [.. last, .. swapped];
        return [.. tools, .. reordered, .. subcarriers, .. OneUserAsMany()];
    }

    /// <summary>Arrays mostly have 2ⁿ antennas; counts of realizations are large, or round in decimal.</summary>
    private bool MayEndInRealizations(int first)
    {
        int last = Antennas;
        int otherArray = Math.Max(first, Users);
        bool isLongest = last > otherArray;
        if (Users > first && Users >= 4 * MinUsualArray)
        {
            return true;
        }

        if (!IsUsualArray(last, 2))
        {
            bool hasOtherArray = IsUsualArray(otherArray, 4) && otherArray <= MaxUsualArray;
            if (fromMatlab)
            {
                return isLongest || hasOtherArray;
            }

            bool isRound = last % 10 == 0;
            return hasOtherArray ? isLongest || isRound : isLongest && last >= MinUsualRealizations;
        }

        if (Math.Min(first, Users) == 1)
        {
            return isLongest && last > MaxUsualArray;
        }

        if (fromMatlab)
        {
            return (IsUsualArray(otherArray, 4) && otherArray <= MaxUsualArray) || (isLongest && last >= LargeArray);
        }

        bool hasArrayInMiddle = Users > first && IsUsualArray(Users, 2 * MinUsualArray);
        return isLongest
            && (last > MaxUsualArray || hasArrayInMiddle || (last >= LargeArray && IsUsualArray(otherArray, 4)));
    }

    /// <summary>The longer of the first two axes is more likely the antennas.</summary>
    private List<AxisLayout> RealizationsLast()
    {
        AxisLayout usersFirst = Renamed(User, Antenna, Realization);
        AxisLayout antennasFirst = Renamed(Antenna, User, Realization);
        List<AxisLayout> both = [usersFirst, antennasFirst];
        return both.FindAll(order => order.Users <= order.Antennas);
    }

    /// <summary>DeepMIMO's user × 1 × antenna reads as many realizations of one user.</summary>
    private List<AxisLayout> OneUserAsMany() =>
        Users == 1 && Realizations > 1 ? [Renamed(User, FirstIndex, Antenna)] : [];

    private List<AxisLayout> UsersAndAntennasSwapped() =>
        layout.AxisOf(User) is null ? [] : [Renamed(Realization, Antenna, User)];

    /// <summary>Gives new roles to the axes that are now the realizations, the users and the antennas.</summary>
    private AxisLayout Renamed(string realization, string user, string antenna)
    {
        string NewRole(string role) =>
            role switch
            {
                Realization => realization,
                User => user,
                Antenna => antenna,
                _ => role,
            };

        return new([.. layout.Roles.Select(NewRole)], layout.Shape);
    }
}
