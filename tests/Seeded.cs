using CsCheck;

namespace Noma;

internal static class Seeded
{
    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>The same cases on every run; the seed of CsCheck's <c>Sample</c> fixes only the first.</summary>
    public static IEnumerable<T> Cases<T>(Gen<T> generator, int count)
    {
        PCG random = new(1, 2024);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }

    public static void ForAll<T>(this Gen<T> generator, Action<T> check, int count = 100)
    {
        foreach (T value in Cases(generator, count))
        {
            try
            {
                check(value);
            }
            catch (Exception error)
            {
                throw new Xunit.Sdk.XunitException($"Fails for {Check.Print(value)}", error);
            }
        }
    }
}
