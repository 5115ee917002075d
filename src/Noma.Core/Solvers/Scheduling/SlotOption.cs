using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>One way to use a slot: a column of the linear program.</summary>
/// <param name="Users">The owner of each stream, in rising order.</param>
/// <param name="Power">Each stream's share of the budget.</param>
/// <param name="Cost">Each stream's 1 / SINR.</param>
/// <param name="Prices">What it was made for.</param>
/// <param name="Beams">Null while it is only a plan of the <see cref="SlotModel"/>.</param>
internal sealed record SlotOption(
    int[] Users,
    double[] Power,
    CostDistribution[] Cost,
    RatePrices Prices,
    BuiltSlot? Beams = null
)
{
    public double TotalPower { get; } = Power.Sum();

    public ulong Key { get; } = KeyOf(Users);

    /// <summary>Tells sets of users apart, whatever their order.</summary>
    public static ulong KeyOf(ReadOnlySpan<int> users)
    {
        ulong key = 0;
        foreach (int user in users)
        {
            key += RandomStream.Mix((ulong)(user + 1) * 0x9E3779B97F4A7C15);
        }

        return key;
    }
}
