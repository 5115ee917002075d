namespace Noma.Core.Solvers.Swarm;

/// <summary>One run of BC-PSO, at any vector width.</summary>
internal interface ISwarm : IDisposable
{
    /// <summary>Runs all iterations, and returns the leader's sum rate at the start and after each.</summary>
    double[] Run(CancellationToken cancel = default);

    /// <summary>The analog precoders worth judging, best first: the leader's, then the others that scored as feasible.</summary>
    IEnumerable<Matrix<Complex>> Finalists();
}
