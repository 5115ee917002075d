using System.Numerics;
using Fastenshtein;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Evaluation;
using Noma.Core.Numerics;
using Noma.Core.Power;
using Noma.Core.Schemes;

namespace Noma.Plugins.Designs;

/// <summary>Turns a dict or struct from Python or MATLAB into a proposal, or says which field is wrong.</summary>
/// <param name="problem">What the design is for.</param>
/// <param name="firstIndex">0 for Python, 1 for MATLAB.</param>
/// <param name="mayBeFullyDigital">Whether a design may go without an analog precoder.</param>
internal sealed class DesignReader(Problem problem, int firstIndex, bool mayBeFullyDigital)
{
    private static readonly string[] DesignFields = ["groups", "analog", "digital", "power", "slots"];
    private static readonly string[] SlotFields = ["share", "analog", "digital", "power", "owners", "decodes"];

    /// <exception cref="SchemeException">The answer is no design for this problem.</exception>
    public Proposal Read(object? answer)
    {
        if (new Field("", answer, firstIndex).IsEmpty)
        {
            return Proposal.None;
        }

        Dictionary<string, object?> design = Fields(answer, "the design", DesignFields);
        Field Get(string name) => new($"`{name}`", design.GetValueOrDefault(name), firstIndex);
        if (!Get("groups").IsEmpty && (!Get("analog").IsEmpty || Get("slots").IsEmpty))
        {
            return Proposal.Of(Groups(Get));
        }

        Transmission transmission = Get("slots").IsEmpty ? new(Linear(Get)) : new(Slots(design["slots"]));
        if (TransmissionRules.FirstBreach(problem, transmission, firstIndex) is { } breach)
        {
            throw new SchemeException($"the design's `slots` are not valid: {breach}");
        }

        return Proposal.Of(transmission);
    }

    /// <summary>Other fields are the user's own, unless they look like one of ours misspelt.</summary>
    private static Dictionary<string, object?> Fields(object? value, string what, string[] known)
    {
        if (value is object?[] { Length: > 1 } items && items[0] is Dictionary<string, object?>)
        {
            throw new SchemeException(
                $"{what} must be a dict or struct, but it is a list of {items.Length}. Several slots go in the field "
                    + "`slots`; and MATLAB's struct() needs a cell in double braces"
            );
        }

        if (value is not Dictionary<string, object?> fields)
        {
            throw new SchemeException(
                $"{what} must be a dict or struct with fields from {string.Join(", ", known)}, "
                    + $"but it is {Field.Describe(value)}"
            );
        }

        foreach (string given in fields.Keys.Except(known))
        {
            bool IsNear(string name) => Levenshtein.Distance(given.ToLowerInvariant(), name) <= 1;
            if (known.Except(fields.Keys).FirstOrDefault(IsNear) is { } meant)
            {
                throw new SchemeException($"{what} has the field `{given}`; did you mean `{meant}`?");
            }
        }

        return fields;
    }

    private NomaDesign? Groups(Func<string, Field> get)
    {
        int[][] groups = Partition(get("groups"));
        Matrix<Complex> analog = Analog(get("analog"));
        Matrix<Complex> digital = get("digital").Matrix(problem.RfChains, problem.RfChains, "rf_chains x groups");
        double[] squaredNorms = (analog * digital).ColumnPowers();
        int offNorm = Array.FindIndex(squaredNorms, norm => !HardwareRules.IsUnitNorm(norm));
        if (!get("power").IsEmpty)
        {
            if (offNorm >= 0)
            {
                throw get("digital")
                    .Fault(
                        $"must give each column of analog * digital norm 1, but column {offNorm + firstIndex} has "
                            + $"{Math.Sqrt(squaredNorms[offNorm]):G6}. Scale it, or leave `power` to us"
                    );
            }

            return new NomaDesign(groups, analog, digital, get("power").Reals(problem.Users, "one for each user"));
        }

        // Where the powers are ours to choose, the lengths of the beams mean nothing.
        digital = offNorm >= 0 ? ZeroForcing.WithUnitBeams(analog, digital) : digital;
        IReadOnlyList<double>? power = ExactAllocation.Allocate(problem, problem.Gains(analog * digital), groups);
        return power is null ? null : new NomaDesign(groups, analog, digital, power);
    }

    private int[][] Partition(Field field)
    {
        int[][] groups = field.IndexLists(problem.RfChains, problem.Users, "user", "RF chain");
        if (Array.FindIndex(groups, users => users.Length == 0) is int empty and >= 0)
        {
            throw field.Fault($"must give each RF chain a user, but group {empty + firstIndex} is empty");
        }

        for (int user = 0; user < problem.Users; user++)
        {
            int times = groups.Sum(users => users.Count(one => one == user));
            if (times != 1)
            {
                throw field.Fault($"must hold each user once, but user {user + firstIndex} is there {times} times");
            }
        }

        return groups;
    }

    /// <summary>Column k of D carries user k's beam and power: p_k = ‖A·d_k‖².</summary>
    private Slot Linear(Func<string, Field> get)
    {
        if (!get("power").IsEmpty)
        {
            throw get("power").Fault("needs `groups`. For linear precoding, fold the powers into `digital`");
        }

        Matrix<Complex>? analog = AnalogIfAny(get("analog"));
        Matrix<Complex> weights = Digital(get("digital"), analog, problem.Users, "users, since there are no `groups`");
        double[] power = (analog is null ? weights : analog * weights).ColumnPowers();
        Matrix<Complex> digital = weights.MapIndexed((_, k, weight) => power[k] > 0 ? weight / Math.Sqrt(power[k]) : 0);
        return Slot.Linear(problem.Users, [.. Enumerable.Range(0, problem.Users)], analog, digital, power);
    }

    private Slot[] Slots(object? value)
    {
        // One slot may stand without a list around it, as a MATLAB struct does.
        object?[] slots = value as object?[] ?? [value];
        return [.. slots.Select((slot, index) => OneSlot(slot, index + firstIndex, equalShare: 1.0 / slots.Length))];
    }

    private Slot OneSlot(object? value, int number, double equalShare)
    {
        Dictionary<string, object?> slot = Fields(value, $"slot {number}", SlotFields);
        Field Get(string name) => new($"`{name}` in slot {number}", slot.GetValueOrDefault(name), firstIndex);
        Matrix<Complex>? analog = AnalogIfAny(Get("analog"));
        Matrix<Complex> digital = Digital(Get("digital"), analog, columns: null, "streams");
        int streams = digital.ColumnCount;
        return new Slot
        {
            Share = Get("share").IsEmpty ? equalShare : Get("share").Reals(1, "its part of the time")[0],
            Analog = analog,
            Digital = digital,
            Power = Get("power").Reals(streams, "one for each stream"),
            Owners = Get("owners").RealMatrix(streams, problem.Users, "streams x users"),
            Decodes = Get("decodes").IndexLists(problem.Users, streams, "stream", "user"),
        };
    }

    private Matrix<Complex> Digital(Field field, Matrix<Complex>? analog, int? columns, string columnsMean) =>
        analog is null
            ? field.Matrix(problem.Antennas, columns, $"antennas x {columnsMean}")
            : field.Matrix(problem.RfChains, columns, $"rf_chains x {columnsMean}");

    private Matrix<Complex>? AnalogIfAny(Field field)
    {
        if (!field.IsEmpty)
        {
            return Analog(field);
        }

        if (!mayBeFullyDigital)
        {
            throw field.Fault(
                "is missing. For a fully digital scheme, begin the file's name with `digital`, so that its EE counts "
                    + "an RF chain for each antenna"
            );
        }

        return null;
    }

    private Matrix<Complex> Analog(Field field)
    {
        AnalogNetwork network = problem.Network;
        Matrix<Complex> analog = field.Matrix(problem.Antennas, problem.RfChains, "antennas x rf_chains");
        if (network.CanSet(analog))
        {
            return analog;
        }

        (int n, int m, Complex error) = (analog - network.Nearest(analog))
            .EnumerateIndexed()
            .MaxBy(entry => entry.Item3.Magnitude);
        Complex found = analog[n, m];
        string entry = $"its entry {field.Place(n, m)}";
        string hint = error.Magnitude < 1e-6 ? ". Single precision is too coarse for this" : "";
        if (!network.IsWired(n, m))
        {
            throw field.Fault(
                $"must be 0 outside each chain's own antennas, but {entry} has modulus {found.Magnitude:G6}"
            );
        }

        bool phaseIsWorse = Math.Abs(found.Magnitude - network.Modulus) < error.Magnitude / 2;
        throw field.Fault(
            phaseIsWorse
                ? $"must have phases that are multiples of 2π/{1 << network.PhaseBits}, "
                    + $"but {entry} has {found.Phase:G10}{hint}"
                : $"must have the constant modulus 1/sqrt({network.AntennasPerChain}) = {network.Modulus:G10}, "
                    + $"but {entry} has {found.Magnitude:G10}{hint}"
        );
    }
}
