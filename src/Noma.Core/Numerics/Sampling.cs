namespace Noma.Core.Numerics;

internal static class Sampling
{
    /// <summary>
    /// Distinct numbers below <paramref name="population"/> in random order, without listing the population.
    /// </summary>
    public static int[] Distinct(this Random random, int count, int population)
    {
        if (count == population)
        {
            return Permutation(random, count);
        }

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

    /// <summary>The same shuffle for a whole population, where a list is quicker.</summary>
    private static int[] Permutation(Random random, int population)
    {
        int[] numbers = [.. Enumerable.Range(0, population)];
        for (int i = 0; i < population; i++)
        {
            int place = random.Next(i, population);
            (numbers[i], numbers[place]) = (numbers[place], numbers[i]);
        }

        return numbers;
    }
}
