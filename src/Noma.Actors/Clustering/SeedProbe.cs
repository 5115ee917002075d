using System.Buffers.Binary;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Google.Protobuf;
using Noma.Actors.Wire;

namespace Noma.Actors.Clustering;

/// <summary>A seed as it introduces itself.</summary>
/// <param name="Address">The one spelling that it answers to.</param>
/// <param name="Uid">Differs for each start.</param>
internal sealed record SeedIdentity(DnsEndPoint Address, ulong Uid);

/// <summary>
/// What one connection to the seed's port showed. Akka answers a wrong address or certificate only with silence, which
/// looks the same as a slow seed, so a node first looks for itself.
/// </summary>
internal sealed class SeedProbe
{
    private const int Associate = 1;
    private const int MaxFrameBytes = 4096;

    // Longer than Akka waits for a first frame.
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Why there was no connection; null if there was one.</summary>
    public SocketException? Obstacle { get; private set; }

    /// <summary>This machine's address on the way there.</summary>
    public IPAddress Local { get; private set; } = IPAddress.None;

    /// <summary>The address that the seed's name stood for.</summary>
    public IPAddress Remote { get; private set; } = IPAddress.None;

    /// <summary>Null if no certificate was shown.</summary>
    public bool? ShowsOurCertificate { get; private set; }

    /// <summary>Null if no seed introduced itself.</summary>
    public SeedIdentity? Seed { get; private set; }

    public bool IsOnThisMachine => IPAddress.IsLoopback(Remote) || Remote.Equals(Local);

    public static async Task<SeedProbe> RunAsync(
        DnsEndPoint seed,
        bool inTls,
        X509Certificate2? certificate,
        CancellationToken stop
    )
    {
        SeedProbe probe = new();
        try
        {
            using Socket socket = await Dialler.ConnectAsync(seed, stop);
            probe.Local = ((IPEndPoint)socket.LocalEndPoint!).Address;
            probe.Remote = ((IPEndPoint)socket.RemoteEndPoint!).Address;
            using CancellationTokenSource timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
            timeout.CancelAfter(HandshakeTimeout);
            await using NetworkStream plain = new(socket);
            await using SslStream tls = new(plain);
            if (inTls)
            {
                await tls.AuthenticateAsClientAsync(probe.TlsOptions(certificate), timeout.Token);
            }

            probe.Seed = await AskWhoAsync(inTls ? tls : plain, timeout.Token);
        }
        catch (SocketException error)
        {
            probe.Obstacle = error;
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            stop.ThrowIfCancellationRequested();
        }

        return probe;
    }

    /// <summary>Opens an association as Akka.Remote does, and reads the answer.</summary>
    private static async Task<SeedIdentity?> AskWhoAsync(Stream stream, CancellationToken cancel)
    {
        AkkaFrame.Types.Origin nowhere = new()
        {
            System = ClusterMember.UniqueSystemName(),
            Host = "127.0.0.1",
            Port = ClusterMember.NoPort,
            Protocol = "akka.tcp",
        };
        AkkaFrame.Types.Sender sender = new() { Origin = nowhere, Uid = 1 };
        byte[] question = new AkkaFrame
        {
            Control = new() { Command = Associate, Sender = sender },
        }.ToByteArray();
        byte[] header = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(header, question.Length);
        await stream.WriteAsync((byte[])[.. header, .. question], cancel);

        await stream.ReadExactlyAsync(header, cancel);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(header);
        if (length > MaxFrameBytes)
        {
            return null;
        }

        byte[] answer = new byte[length];
        await stream.ReadExactlyAsync(answer, cancel);
        AkkaFrame.Types.Sender? seed = AkkaFrame.Parser.ParseFrom(answer).Control?.Sender;
        return seed?.Origin is { System: AkkaSettings.SystemName, Host.Length: > 0, Port: <= ushort.MaxValue } origin
            ? new SeedIdentity(new DnsEndPoint(origin.Host, (int)origin.Port), seed.Uid)
            : null;
    }

    private SslClientAuthenticationOptions TlsOptions(X509Certificate2? certificate) =>
        new()
        {
            TargetHost = "noma",
            ClientCertificates = certificate is null ? null : [certificate],
            RemoteCertificateValidationCallback = (_, shown, _, _) =>
            {
                ShowsOurCertificate = certificate is not null && certificate.IsSame(shown);
                return ShowsOurCertificate.Value;
            },
        };
}
