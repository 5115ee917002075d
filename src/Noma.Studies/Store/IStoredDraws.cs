using Noma.Studies.Work;

namespace Noma.Studies.Store;

/// <summary>What the statistics read. Each gives what is stored within a range, in order.</summary>
internal interface IStoredDraws
{
    IEnumerable<Outcome> Read(long series, RealizationRange range);

    IEnumerable<Prediction> ReadPredictions(long series, RealizationRange blocks);
}
