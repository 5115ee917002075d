using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Noma.Studies;

namespace Noma.Actors.Clustering;

/// <summary>A seed that this node can work for.</summary>
/// <param name="Identity">How it introduced itself.</param>
/// <param name="Local">This machine's address on the way there.</param>
/// <param name="IsOnThisMachine">Or at the end of a tunnel that starts here.</param>
internal sealed record FoundSeed(SeedIdentity Identity, IPAddress Local, bool IsOnThisMachine);

/// <summary>Looks for the seed, and says what stands in the way.</summary>
internal sealed class SeedFinder(DnsEndPoint given, X509Certificate2? certificate, string? certificatePath)
{
    /// <summary>The seed as the user named it.</summary>
    public string Name => NameOf(given);

    /// <summary>Why the last search found none.</summary>
    public string Obstacle { get; private set; } = "";

    /// <summary>Null if there is none for now.</summary>
    /// <exception cref="InputException">This node and the seed do not share a certificate.</exception>
    public async Task<FoundSeed?> FindAsync(CancellationToken stop)
    {
        SeedProbe probe = await ProbeAsync(given, stop);
        if (probe.Seed is not { } seed)
        {
            Obstacle = await WhyNoSeedAsync(probe, stop);
            return null;
        }

        // Akka both dials and addresses the seed by the seed's own spelling.
        if (!seed.Address.Equals(given))
        {
            probe = await ProbeAsync(seed.Address, stop);
        }

        if (probe.Seed != seed)
        {
            string outcome = probe.Obstacle is { } obstacle ? Cause(obstacle) : "another program answers";
            Obstacle =
                $"the seed at {Name} calls itself {NameOf(seed.Address)}, which does not lead to it from here "
                + $"({outcome}). Start it with a --public-host and --public-port that do";
            return null;
        }

        return new FoundSeed(seed, probe.Local, probe.IsOnThisMachine);
    }

    /// <summary>True only if it surely is: a seed that does not answer may be slow, or behind a bad link.</summary>
    public async Task<bool> IsGoneAsync(SeedIdentity seed, CancellationToken stop)
    {
        SeedProbe probe = await ProbeAsync(seed.Address, stop);
        bool isRefused = probe.Obstacle?.SocketErrorCode == SocketError.ConnectionRefused;
        bool isReplaced = probe.ShowsOurCertificate == false || (probe.Seed is not null && probe.Seed != seed);
        return isRefused || isReplaced;
    }

    private static string NameOf(DnsEndPoint address) => $"{address.Host}:{address.Port}";

    private static string Cause(SocketException obstacle) => obstacle.Message.ToLowerInvariant();

    private Task<SeedProbe> ProbeAsync(DnsEndPoint address, CancellationToken stop) =>
        SeedProbe.RunAsync(address, inTls: certificate is not null, certificate, stop);

    private async Task<string> WhyNoSeedAsync(SeedProbe probe, CancellationToken stop)
    {
        if (probe.Obstacle is { } obstacle)
        {
            return $"cannot reach the seed at {Name} ({Cause(obstacle)})";
        }

        if (probe.ShowsOurCertificate == false)
        {
            throw new InputException(
                $"the seed at {Name} has another certificate than {certificatePath}; copy the seed's file"
            );
        }

        SeedProbe otherWay = await SeedProbe.RunAsync(given, inTls: certificate is null, certificate, stop);
        if (certificate is null && otherWay.ShowsOurCertificate is not null)
        {
            throw new InputException(
                $"the seed at {Name} uses TLS; give this node a copy of its certificate with --certificate"
            );
        }

        return otherWay.Seed is null
            ? $"{Name} accepts connections, but no seed answers there: it is paused or overloaded, or another program"
            : $"the seed at {Name} does not answer in TLS: it was started without --certificate";
    }
}
