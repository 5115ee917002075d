using System.Net;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Actors.Clustering;
using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Studies.Plans;

namespace Noma.Bench;

/// <summary>A real seed, fed over TCP by workers whose solves take next to no time.</summary>
internal static class CoordinatorBench
{
    public const string FreeNodeCommand = "free-node";

    public static void Run()
    {
        double solveSeconds = Timing.Interleaved(21, new Setting("bc-pso").Solve)[0];
        foreach (int realizations in new[] { 100_000, 1_000_000, 3_000_000 })
        {
            using Scratch scratch = new();
            string[] settings =
            [
                $"realizations={realizations}",
                "schemes=tdma-zf",
                "antennas=1",
                "users=6",
                "min_rate=0",
                "rf_chains=1",
                "paths=1",
            ];
            using Child seed = Child.Of(
                "noma-seed",
                [.. settings.SelectMany(set => new[] { "--set", set }), "--port", "0", "--out", scratch.At("run")]
            );
            using Child node = Child.Of("Noma.Bench", FreeNodeCommand, seed.SeedAddress());
            seed.Wait();
            double rate = realizations / seed.SecondsBetween(" joined", " finished ");
            Console.WriteLine(
                $"{realizations, 9} realizations: {rate, 7:F0} outcomes/s, "
                    + $"enough for {rate * solveSeconds, 5:F0} cores at the paper's size; "
                    + $"seed's peak memory {seed.PeakMegabytes:F0} MB"
            );
        }
    }

    public static Task FreeNodeAsync(string seed)
    {
        DnsEndPoint address = HostName.Endpoint(seed, FreeNodeCommand);
        NodeSettings node = new(address, Workers: 4, Stay: false, Wait: TimeSpan.FromMinutes(1));
        NetworkSettings network = NetworkSettings.From("127.0.0.1", 0, null, null, null, insecure: false, null);
        SchemeCatalog catalog = new([new FreeScheme(SchemeCatalog.BuiltIn.Find("tdma-zf")!)]);
        return new NodeHost(node, network, catalog, Console.Error.WriteLine).RunAsync(CancellationToken.None);
    }

    /// <summary>Serves one user at random, so that the seed has each user's rate to store and sum up.</summary>
    private sealed class FreeScheme(Scheme replaced) : StatelessScheme(replaced.Name, 0, replaced.Reads)
    {
        private static readonly Matrix<Complex> One = Matrix<Complex>.Build.DenseIdentity(1);

        public override string Revision => replaced.Revision;

        public override Proposal Propose(
            Problem estimate,
            Settings settings,
            RandomStream random,
            CancellationToken cancel
        )
        {
            Slot slot = Slot.Linear(estimate.Users, [random.Next(estimate.Users)], One, One, [estimate.TotalPower]);
            return Proposal.Of(new Transmission(slot));
        }
    }
}
