using System.Net;
using System.Net.Sockets;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Actors.Clustering;

/// <summary>Akka compares addresses as text, so each host gets one spelling.</summary>
internal static class HostName
{
    /// <summary>Refuses anything but a name or an IP address, which also makes it safe inside HOCON.</summary>
    public static string Checked(string host, string option)
    {
        string name = host.Trim().ToLowerInvariant();
        if (name == "localhost")
        {
            return Of(IPAddress.Loopback);
        }

        UriHostNameType kind = Uri.CheckHostName(name);
        if (kind is UriHostNameType.IPv4 or UriHostNameType.IPv6 && IPAddress.TryParse(name, out IPAddress? address))
        {
            return Of(address);
        }

        if (kind == UriHostNameType.Dns && name.All(char.IsAscii))
        {
            return name;
        }

        throw new InputException($"{option}: `{TomlText.Excerpt(host)}` is not a host name or an IP address");
    }

    public static string Of(IPAddress address)
    {
        IPAddress plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return plain.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{plain}]" : plain.ToString();
    }

    /// <summary>IPv4 first; empty if the name is unknown.</summary>
    public static IPAddress[] Resolve(string name)
    {
        try
        {
            return IPAddress.TryParse(name, out IPAddress? address)
                ? [address]
                : [.. Dns.GetHostAddresses(name).OrderBy(found => found.AddressFamily)];
        }
        catch (SocketException)
        {
            return [];
        }
    }

    public static DnsEndPoint Endpoint(string hostAndPort, string option)
    {
        int colon = hostAndPort.LastIndexOf(':');
        if (colon > 0 && ushort.TryParse(hostAndPort.AsSpan(colon + 1), out ushort port) && port > 0)
        {
            return new DnsEndPoint(Checked(hostAndPort[..colon], option), port);
        }

        throw new InputException(
            $"{option} takes HOST:PORT, such as 127.0.0.1:4053, not `{TomlText.Excerpt(hostAndPort)}`"
        );
    }
}
