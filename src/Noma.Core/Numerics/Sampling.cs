namespace Noma.Core.Numerics;

internal static class Sampling
{
    /// <summary>
    /// Distinct numbers below <paramref name="population"/> in random order, without listing the population.
    /// </summary>
    public static int[] Distinct(this Random random, int count, int population)
    {
        // A Fisher-Yates shuffle that keeps only the places it has changed.
        Dictionary<int, int> moved = [];
        int[] drawn = new int[count];
        for (int i = 0; i < count; i++)
        {
            int place = random.Next(i, population);
            drawn[i] = moved.GetValueOrDefault(place, place);
            moved[place] = moved.GetValueOrDefault(i, i);
        }

        return drawn;
    }
}
