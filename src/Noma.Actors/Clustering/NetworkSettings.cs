using System.Net;
using System.Net.Sockets;
using Akka.Configuration;
using Noma.Studies;

namespace Noma.Actors.Clustering;

/// <summary>Where a seed or node listens, and whom it lets in.</summary>
/// <param name="Bind">The address to listen on.</param>
/// <param name="Port">0 takes any free one.</param>
/// <param name="PublicHost">What the others call this machine, where that is not <paramref name="Bind"/>.</param>
/// <param name="PublicPort">The port that the others connect to, where it is forwarded.</param>
/// <param name="CertificatePath">Null for plain TCP.</param>
/// <param name="Overrides">The user's Akka settings.</param>
internal sealed record NetworkSettings(
    IPAddress Bind,
    int Port,
    string? PublicHost,
    int? PublicPort,
    string? CertificatePath,
    Config Overrides
)
{
    /// <summary>Whether only holders of the certificate, or this machine's users, can connect.</summary>
    public bool IsPrivate => CertificatePath is not null || IPAddress.IsLoopback(Bind);

    /// <summary>Whether the user has allowed plain TCP beyond this machine.</summary>
    public bool IsInsecure { get; init; }

    public bool BindsEverywhere => Bind.Equals(IPAddress.Any) || Bind.Equals(IPAddress.IPv6Any);

    /// <summary>
    /// Checks the options. Any peer is fully trusted, so going beyond loopback without TLS has to be asked for.
    /// </summary>
    public static NetworkSettings From(
        string host,
        int port,
        string? publicHost,
        int? publicPort,
        string? certificate,
        bool insecure,
        string? hocon
    )
    {
        if (certificate is not null && insecure)
        {
            throw new InputException(
                "--certificate and --insecure exclude each other (as do NOMA_CERTIFICATE and NOMA_INSECURE)"
            );
        }

        string name = HostName.Checked(host, "--host");
        IPAddress[] addresses = HostName.Resolve(name);
        if (addresses.Length == 0)
        {
            throw new InputException($"--host {name}: the name does not resolve");
        }

        IPAddress bind = addresses[0];
        if (!IPAddress.IsLoopback(bind) && certificate is null && !insecure)
        {
            throw new InputException(
                $"--host {name} lets other machines in: "
                    + "add --certificate FILE.pfx, or --insecure on a network that you trust"
            );
        }

        string? advertised = AdvertisedName(name, publicHost);
        Config overrides = hocon is null ? Config.Empty : HoconFile.Read(hocon);
        NetworkSettings settings = new(bind, port, advertised, publicPort, certificate, overrides)
        {
            IsInsecure = insecure,
        };
        settings.CheckCanListen();
        if (hocon is not null)
        {
            HoconTrial.Run(settings.Overrides, hocon);
        }

        return settings;
    }

    /// <summary>Whether a node listens where its seed could never call it.</summary>
    public bool IsHiddenFrom(FoundSeed seed) =>
        IPAddress.IsLoopback(Bind) && PublicHost is null && !seed.IsOnThisMachine;

    /// <summary>What a node tells the others to call its machine.</summary>
    public string NodeName(FoundSeed seed)
    {
        if (PublicHost is not null)
        {
            return PublicHost;
        }

        if (!BindsEverywhere)
        {
            return HostName.Of(Bind);
        }

        // Debian maps a machine's own name to loopback. The others know this machine by the seed's name then.
        return IPAddress.IsLoopback(seed.Local)
            ? HostName.Checked(seed.Identity.Address.Host, "the seed's name")
            : HostName.Of(seed.Local);
    }

    private static string? AdvertisedName(string host, string? publicHost)
    {
        if (publicHost is not null)
        {
            return HostName.Checked(publicHost, "--public-host");
        }

        // Where --host is a name, that is what the others will call this machine.
        return IPAddress.TryParse(host, out _) ? null : host;
    }

    private void CheckCanListen()
    {
        try
        {
            using Socket socket = new(Bind.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(Bind, Port));
        }
        catch (SocketException error)
        {
            string message = error.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse =>
                    $"port {Port} on {Bind} is in use; end the program that has it, or choose another with --port",
                SocketError.AddressNotAvailable => $"--host {Bind} is not an address of this machine; "
                    + "behind NAT, use --host 0.0.0.0, and give a seed --public-host",
                _ => $"cannot listen on {Bind}, port {Port}: {error.Message}",
            };
            throw new InputException(message, error);
        }
    }
}
