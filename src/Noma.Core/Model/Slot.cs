namespace Noma.Core;

/// <summary>A part of the time in which S streams are sent at once. Users and streams count from 0.</summary>
public sealed record Slot
{
    private readonly Matrix<Complex>? _analog;

    /// <summary>Its part of the time.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The analog precoder A, N × M; null for a fully digital array.</summary>
    public required Matrix<Complex>? Analog
    {
        get => FormAnalog?.Invoke() ?? _analog;
        init
        {
            _analog = value;
            FormAnalog = null;
        }
    }

    /// <summary>D, M × S, or N × S without A. Column s of A·D is the beam w_s of stream s, of norm 1.</summary>
    public required Matrix<Complex> Digital { get; init; }

    /// <summary>Each stream's power p_s.</summary>
    public required IReadOnlyList<double> Power { get; init; }

    /// <summary>S × K: the part of stream s that carries user k's data. A row adds up to at most 1.</summary>
    public required Matrix<double> Owners { get; init; }

    /// <summary>
    /// For each user, the streams that they decode, in order, and so cancel. It includes each that they own a part of.
    /// </summary>
    public required IReadOnlyList<IReadOnlyList<int>> Decodes { get; init; }

    /// <summary>
    /// Forms <see cref="Analog"/> anew whenever it is read. A schedule has up to K slots, whose matrices would take
    /// K·N·M numbers together.
    /// </summary>
    internal Func<Matrix<Complex>>? FormAnalog { get; init; }

    /// <summary>Linear precoding: stream s is that of user <c>served[s]</c>, and nobody cancels anything.</summary>
    /// <param name="users">K.</param>
    /// <param name="served">The owner of each stream.</param>
    /// <param name="analog">A, or null for a fully digital array.</param>
    /// <param name="digital">D, with a column for each stream.</param>
    /// <param name="power">Each stream's power.</param>
    public static Slot Linear(
        int users,
        IReadOnlyList<int> served,
        Matrix<Complex>? analog,
        Matrix<Complex> digital,
        IReadOnlyList<double> power
    )
    {
        if (served.Any(user => user < 0 || user >= users) || served.Distinct().Count() != served.Count)
        {
            throw new ArgumentException($"the served users must be distinct, and from 0 to {users - 1}");
        }

        Matrix<double> owners = Matrix<double>.Build.Dense(served.Count, users);
        IReadOnlyList<int>[] decodes = [.. Enumerable.Repeat<IReadOnlyList<int>>([], users)];
        for (int stream = 0; stream < served.Count; stream++)
        {
            owners[stream, served[stream]] = 1;
            decodes[served[stream]] = [stream];
        }

        return new Slot
        {
            Analog = analog,
            Digital = digital,
            Power = power,
            Owners = owners,
            Decodes = decodes,
        };
    }

    /// <summary>NOMA: stream k is user k's, on the beam of their group. Each cancels those after them in it.</summary>
    public static Slot OfGroups(NomaDesign design)
    {
        int users = design.Power.Count;
        Matrix<Complex> digital = Matrix<Complex>.Build.Dense(design.Digital.RowCount, users);
        IReadOnlyList<int>[] decodes = new IReadOnlyList<int>[users];
        foreach ((int beam, IReadOnlyList<int> group) in design.Groups.Index())
        {
            foreach ((int place, int user) in group.Index())
            {
                digital.SetColumn(user, design.Digital.Column(beam));
                decodes[user] = [.. group.Skip(place).Reverse()];
            }
        }

        return new Slot
        {
            Analog = design.Analog,
            Digital = digital,
            Power = design.Power,
            Owners = Matrix<double>.Build.DenseIdentity(users),
            Decodes = decodes,
        };
    }

    /// <summary>The same slot, for one who reads its analog precoder several times.</summary>
    internal Slot Formed() => FormAnalog is null ? this : this with { Analog = FormAnalog() };
}
