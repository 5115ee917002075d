namespace Noma.Studies.Work;

/// <summary>Tells how many solves each batch held.</summary>
internal sealed class CountingSolver(IBatchSolver solver, Action<int> count) : IBatchSolver
{
    public void Start(BatchJob job, Action<BatchResult> done) => solver.Start(job, result =>
        {
            count(result.Outcomes.Count);
            done(result);
        });

    public void Dispose() => solver.Dispose();
}
