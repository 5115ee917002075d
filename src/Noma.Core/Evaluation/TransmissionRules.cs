using static Noma.Core.Evaluation.HardwareRules;

namespace Noma.Core.Evaluation;

/// <summary>What a transmission must obey before its rates mean anything.</summary>
internal static class TransmissionRules
{
    private const double SumRounding = 1e-9;

    public static void Check(Problem problem, Transmission transmission)
    {
        if (FirstBreach(problem, transmission, firstIndex: 0) is { } breach)
        {
            throw new ArgumentException($"the transmission is not valid: {breach}");
        }
    }

    /// <summary>Null if there is none. It names slots, streams and users counting from the first index.</summary>
    public static string? FirstBreach(Problem problem, Transmission transmission, int firstIndex)
    {
        if (!ArePartsOfOne([.. transmission.Slots.Select(slot => slot.Share)]))
        {
            return "the slots' shares must be 0 or more, and add up to at most 1";
        }

        foreach ((int index, Slot slot) in transmission.Slots.Select(slot => slot.Formed()).Index())
        {
            string? breach = SizeBreach(problem, slot)
                ?? PrecoderBreach(problem, slot, firstIndex)
                ?? StreamBreach(slot, firstIndex);
            if (breach is not null)
            {
                return $"in slot {index + firstIndex}, {breach}";
            }
        }

        return null;
    }

    private static string? SizeBreach(Problem problem, Slot slot)
    {
        int streams = slot.Power.Count;
        if (streams == 0 || slot.Power.Any(double.IsNaN))
        {
            return "there must be a power for each stream, at least one, and none of them NaN";
        }

        if (slot.Analog is not null && !HasSize(slot.Analog, problem.Antennas, problem.RfChains))
        {
            return $"the analog precoder must be {problem.Antennas} x {problem.RfChains}";
        }

        int chains = slot.Analog is null ? problem.Antennas : problem.RfChains;
        if (!HasSize(slot.Digital, chains, streams))
        {
            return $"the digital precoder must be {chains} x {streams}, with a column for each power";
        }

        if (!HasSize(slot.Owners, streams, problem.Users))
        {
            return $"owners must be {streams} x {problem.Users}, streams by users";
        }

        return slot.Decodes.Count == problem.Users
            ? null
            : $"decodes must have a list for each of {problem.Users} users";
    }

    private static string? PrecoderBreach(Problem problem, Slot slot, int firstIndex)
    {
        if (slot.Analog is not null && !problem.Network.CanSet(slot.Analog))
        {
            return AnalogBreach;
        }

        foreach ((int stream, double squaredNorm) in new SlotBeams(slot).SquaredNorms().Index())
        {
            bool isSilent = slot.Power[stream] == 0 && double.IsFinite(squaredNorm);
            if (!isSilent && !IsUnitNorm(squaredNorm))
            {
                return $"the beam of stream {stream + firstIndex} must have norm 1, not {Math.Sqrt(squaredNorm):G6}";
            }
        }

        return null;
    }

    private static string? StreamBreach(Slot slot, int firstIndex)
    {
        int streams = slot.Power.Count;
        foreach ((int user, IReadOnlyList<int> decoded) in slot.Decodes.Index())
        {
            if (decoded.Any(stream => stream < 0 || stream >= streams) || decoded.Distinct().Count() != decoded.Count)
            {
                string range = $"from {firstIndex} to {streams - 1 + firstIndex}";
                return $"user {user + firstIndex} must decode distinct streams {range}";
            }
        }

        foreach ((int stream, double[] parts) in slot.Owners.ToRowArrays().Index())
        {
            if (!ArePartsOfOne(parts))
            {
                return $"the owners' parts of stream {stream + firstIndex} must be 0 or more, and at most 1 in all";
            }

            for (int user = 0; user < parts.Length; user++)
            {
                if (parts[user] > 0 && !slot.Decodes[user].Contains(stream))
                {
                    return $"user {user + firstIndex} owns a part of stream {stream + firstIndex}, so must decode it";
                }
            }
        }

        return null;
    }

    private static bool ArePartsOfOne(double[] parts) => parts.All(part => part >= 0) && parts.Sum() <= 1 + SumRounding;
}
