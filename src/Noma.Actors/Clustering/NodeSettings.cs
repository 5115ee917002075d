using System.Net;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors.Clustering;

/// <summary>How a node works.</summary>
/// <param name="Seed">Where the seed listens.</param>
/// <param name="Workers">How many solve at once.</param>
/// <param name="Stay">Whether to wait for the next study when one ends.</param>
/// <param name="Wait">How long to go without a seed before giving up; null for ever.</param>
internal sealed record NodeSettings(DnsEndPoint Seed, int Workers, bool Stay, TimeSpan? Wait)
{
    /// <summary>How long to wait for the certificate's file; null for ever.</summary>
    public TimeSpan? CertificateWait { get; init; }

    /// <summary>Whether to dial out without trying to become a member first.</summary>
    public bool DialsOut { get; init; }

    /// <summary>Makes a catalog from the archives of the seed's scripts. Without it, none is asked for.</summary>
    public Func<IReadOnlyList<byte[]>, SchemeCatalog>? AcceptScripts { get; init; }

    /// <summary>Makes a worker's solver. With simulated ones, a seed can have more workers than cores.</summary>
    public Func<IBatchSolver> OpenSolver { get; init; } = () => new BatchSolver();
}
