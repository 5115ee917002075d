using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Akka.Configuration;
using Noma.Actors.Clustering;
using Noma.Studies;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Bench;

/// <summary>Real nodes and worker actors in this process, whose solvers wait for as long as a solve takes.</summary>
/// <param name="solveSeconds">Their mean time for one solve. Each differs from it by up to a fifth.</param>
internal sealed class SimulatedWorkers(double solveSeconds)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ConcurrentQueue<(double Start, double End)> _batches = [];
    private int _opened;

    public double Now => _clock.Elapsed.TotalSeconds;

    public int Count => _opened;

    public Task StartNode(string seed, string certificate, int workers, CancellationToken stop)
    {
        NodeSettings node = new(HostName.Endpoint(seed, "seed"), workers, Stay: false, Wait: TimeSpan.FromMinutes(1))
        {
            OpenSolver = OpenSolver,
        };
        // Gossip between nodes costs the seed nothing, and real nodes pay for it with cores of their own.
        Config quiet = ConfigurationFactory.ParseString("akka.cluster.gossip-interval = 1h");
        NetworkSettings network = new(IPAddress.Loopback, 0, null, null, certificate, quiet);
        return Task.Run(() => new NodeHost(node, network, SchemeCatalog.BuiltIn, _ => { }).RunAsync(stop), stop);
    }

    /// <summary>The share of a time that the workers spent solving. A late timer counts as idle.</summary>
    public double BusyShare(double from, double to)
    {
        double busy = _batches.Sum(batch => Math.Max(0, Math.Min(batch.End, to) - Math.Max(batch.Start, from)));
        return busy / (Count * (to - from));
    }

    public double MeanBatchSeconds(double from) =>
        _batches.Where(batch => batch.Start >= from).Average(batch => batch.End - batch.Start);

    private Solver OpenSolver()
    {
        Random random = new(Interlocked.Increment(ref _opened));
        return new Solver(this, random, solveSeconds * (0.8 + 0.4 * random.NextDouble()));
    }

    private sealed class Solver(SimulatedWorkers all, Random random, double secondsEach) : IBatchSolver
    {
        public void Start(BatchJob job, Action<BatchResult> done)
        {
            int count = (int)Math.Min(job.Range.Count, Math.Ceiling(job.TimeLimit.TotalSeconds / secondsEach));
            double seconds = count * secondsEach;
            all._batches.Enqueue((all.Now, all.Now + seconds));
            Task.Delay(TimeSpan.FromSeconds(seconds))
                .ContinueWith(_ => done(MadeUp(job, count)), TaskScheduler.Default);
        }

        public void Dispose() { }

        private BatchResult MadeUp(BatchJob job, int count)
        {
            Outcome[] outcomes = new Outcome[count];
            double[] rates = new double[job.Scenario.Users];
            for (int k = 0; k < rates.Length; k++)
            {
                rates[k] = 1 + 8 * random.NextDouble();
            }

            for (int i = 0; i < count; i++)
            {
                outcomes[i] = new Outcome(job.Range.Start + i, true, rates.Sum(), true, secondsEach, rates);
            }

            return new BatchResult(outcomes, Error: null);
        }
    }
}
