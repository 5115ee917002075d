namespace Noma.Studies.Work;

/// <summary>The realizations from Start up to, but without, End.</summary>
internal readonly record struct RealizationRange(int Start, int End)
{
    public int Count => End - Start;

    public override string ToString() => Count == 1 ? $"realization {Start}" : $"realizations {Start}..{End - 1}";
}
