using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Noma.Actors.Clustering;

namespace Noma.Programs.Tests.Cluster;

public class AdmissionTests : ClusterTest
{
    [Fact]
    public async Task Strangers_and_stray_bytes_leave_the_run_unharmed()
    {
        RunningProgram seed = await SeedAsync();
        RunningProgram node = (await BusyNodesAsync(1))[0];
        ClusterCertificate.CreateIfMissing(At("other.pfx"));
        File.WriteAllBytes(At("Rebuilt.dll"), [.. File.ReadAllBytes(Plugin), 0]);
        RunningProgram plain = Node("--plugin PLUGIN");

        Assert.Contains(
            "another certificate",
            (await Node("--plugin PLUGIN --certificate other.pfx").ExitsAsync(2)).Log
        );
        Assert.Contains("lacks the plug-in", (await Node("--certificate cluster.pfx").ExitsAsync(2)).Log);
        Assert.Contains(
            "another build",
            (await Node("--certificate cluster.pfx --plugin Rebuilt.dll").ExitsAsync(2)).Log
        );
        Assert.Contains("uses TLS", (await plain.ExitsAsync(2)).Log);
        Assert.Contains("is in use", (await RunAsync($"noma-seed --port {Port}", 2)).Log);
        await SendStrayBytesAsync();
        Assert.True(await IsShutOutAsync(ClusterCertificate.Load(At("other.pfx"))));
        Assert.True(await IsShutOutAsync(null));
        Assert.False(await IsShutOutAsync(ClusterCertificate.Load(At("cluster.pfx"))));

        await EndsLikeALocalRunAsync(seed, node);
        Assert.Equal(1, seed.Log.Split(" joined").Length - 1);
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(At("cluster.pfx")) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );
    }

    [Fact]
    public async Task A_node_that_cannot_solve_does_not_end_the_study()
    {
        File.WriteAllText(At("study.toml"), "realizations = 60\nschemes = ['hungry']");
        File.WriteAllText(At("quick.conf"), "akka.cluster.gossip-interval = 300ms");
        RunningProgram seed = await SeedAsync($"{Common} --workers 1 --hocon quick.conf");
        await IsHeldAsync(seed);

        RunningProgram weak = Start($"SHORT_OF_MEMORY=1 noma-node --seed 127.0.0.1:{Port} --workers 3 {Common}");

        await seed.LogsAsync("gets no more work");
        await EndsLikeALocalRunAsync(seed, weak);
    }

    [Theory]
    [InlineData("akka.cluster.singleton-proxy.buffer-size = banana")]
    [InlineData("akka.cluster.split-brain-resolver.active-strategy = banana")]
    [InlineData("akka.remote.dot-netty.tcp.maximum-frame-size = 64000b")]
    public async Task Settings_that_Akka_cannot_run_with_are_refused_before_any_work(string hocon)
    {
        File.WriteAllText(At("bad.conf"), hocon);

        Assert.StartsWith("error: bad.conf: ", (await RunAsync("noma-seed --port 0 --hocon bad.conf", 2)).Log);
        Assert.False(Directory.Exists(At("results")));
    }

    private async Task SendStrayBytesAsync()
    {
        using TcpClient client = new();
        await client.ConnectAsync(IPAddress.Loopback, Port);
        await client.GetStream().WriteAsync("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
    }

    /// <summary>Whether the seed itself hangs up on a client that is content with the seed's certificate.</summary>
    private async Task<bool> IsShutOutAsync(X509Certificate2 shown)
    {
        using X509Certificate2 seeds = ClusterCertificate.Load(At("cluster.pfx"));
        using TcpClient client = new();
        await client.ConnectAsync(IPAddress.Loopback, Port);
        await using SslStream tls = new(client.GetStream());
        try
        {
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "noma",
                    AllowTlsResume = false,
                    ClientCertificates = shown is null ? null : [shown],
                    RemoteCertificateValidationCallback = (_, certificate, _, _) => seeds.IsSame(certificate),
                }
            );
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromSeconds(5)) == 0;
        }
        catch (Exception error) when (error is AuthenticationException or IOException or TimeoutException)
        {
            return error is not TimeoutException;
        }
    }
}
