namespace Noma.Core.Solvers.Swarm;

/// <summary>One run of BC-PSO, at any vector width.</summary>
internal interface ISwarm : IDisposable
{
    /// <summary>Runs all iterations, and returns the sum rate of G_best at the start and after each.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    double[] Run(CancellationToken cancel = default);

    /// <summary>
    /// The analog precoders worth judging, best first: G_best, then each P_best that scored as feasible.
    /// </summary>
    IEnumerable<Matrix<Complex>> Finalists();
}
