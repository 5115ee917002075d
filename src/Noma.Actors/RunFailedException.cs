using Noma.Studies.Plans;

namespace Noma.Actors;

/// <summary>Work that could not be done. The programs print its message alone and exit with code 1.</summary>
internal sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The solve that kept failing, if that is what ended the run.</summary>
    public (Series Series, int Realization)? Solve { get; init; }
}
