using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Noma.Actors.Clustering;

/// <summary>What a plain connection to the seed's address showed.</summary>
/// <param name="Obstacle">Why there was no connection; null if there was one.</param>
/// <param name="Local">This machine's address on the way there.</param>
/// <param name="Remote">The address that the seed's name stood for.</param>
/// <param name="ShowsOurCertificate">Null if no certificate was shown.</param>
internal sealed record SeedProbe(
    string? Obstacle,
    IPAddress? Local = null,
    IPAddress? Remote = null,
    bool? ShowsOurCertificate = null
)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Akka reports a wrong address or certificate only as a flood of retries, so a node first looks for itself.
    /// </summary>
    public static async Task<SeedProbe> RunAsync(
        DnsEndPoint seed,
        bool tryTls,
        X509Certificate2? certificate,
        CancellationToken stop
    )
    {
        using CancellationTokenSource timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(Patience);
        SeedProbe probe = new("no answer");
        try
        {
            IPAddress[] addresses = await Task.Run(() => HostName.Resolve(seed.Host)).WaitAsync(timeout.Token);
            if (addresses.Length == 0)
            {
                return new SeedProbe("the name does not resolve");
            }

            IPAddress address = addresses[0];
            using Socket socket = new(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(address, seed.Port, timeout.Token);
            probe = new SeedProbe(null, ((IPEndPoint)socket.LocalEndPoint!).Address, address);
            if (tryTls)
            {
                await using SslStream tls = new(new NetworkStream(socket));
                SslClientAuthenticationOptions options = new()
                {
                    TargetHost = "noma",
                    ClientCertificates = certificate is null ? null : [certificate],
                    RemoteCertificateValidationCallback = (_, shown, _, _) =>
                    {
                        bool isOurs = certificate is not null && certificate.IsSame(shown);
                        probe = probe with { ShowsOurCertificate = isOurs };
                        return isOurs;
                    },
                };
                await tls.AuthenticateAsClientAsync(options, timeout.Token);
            }
        }
        catch (SocketException error)
        {
            return new SeedProbe(error.Message.ToLowerInvariant());
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            stop.ThrowIfCancellationRequested();
        }

        return probe;
    }
}
