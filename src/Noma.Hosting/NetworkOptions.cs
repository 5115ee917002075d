using System.CommandLine;
using Noma.Actors.Clustering;

namespace Noma.Hosting;

/// <summary>The options that say where a seed or node listens.</summary>
internal sealed class NetworkOptions(int defaultPort)
{
    private readonly Option<int> _port = Options.Whole(
        "--port",
        "N",
        0,
        ushort.MaxValue,
        defaultPort,
        "The port to listen on; 0 takes any free one"
    );
    private readonly Option<string> _host = new("--host")
    {
        HelpName = "ADDRESS",
        Description = "The address to listen on; 0.0.0.0 for all",
        DefaultValueFactory = _ => "127.0.0.1",
    };
    private readonly Option<string?> _publicHost = new("--public-host")
    {
        HelpName = "NAME",
        Description = "The name or address at which the others reach this machine",
    };
    private readonly Option<int> _publicPort = Options.Whole(
        "--public-port",
        "N",
        0,
        ushort.MaxValue,
        0,
        "The port at which they reach it, if it is forwarded"
    );
    private readonly Option<string?> _certificate = new("--certificate")
    {
        HelpName = "X.pfx",
        Description = "Mutual TLS with this file, which the seed creates if it is missing",
    };
    private readonly Option<bool> _insecure = new("--insecure")
    {
        Description = "Listen beyond loopback without TLS, letting anyone in",
    };
    private readonly Option<string?> _hocon = new("--hocon")
    {
        HelpName = "FILE",
        Description = "Overrides for Akka's settings",
    };

    public void AddTo(Command command)
    {
        Option[] options = [_port, _host, _publicHost, _publicPort, _certificate, _insecure, _hocon];
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    public NetworkSettings Read(ParseResult parsed)
    {
        int publicPort = parsed.GetValue(_publicPort);
        return NetworkSettings.From(
            parsed.GetValue(_host)!,
            parsed.GetValue(_port),
            parsed.GetValue(_publicHost),
            publicPort > 0 ? publicPort : null,
            parsed.GetValue(_certificate),
            parsed.GetValue(_insecure),
            parsed.GetValue(_hocon)
        );
    }
}
