using Noma.Studies.Work;

namespace Noma.Actors.Wire;

internal sealed partial class Batch
{
    /// <summary>Those whose channels it needs.</summary>
    public RealizationRange Realizations => new(Start * BlockSize, (Start + Count) * BlockSize);
}
