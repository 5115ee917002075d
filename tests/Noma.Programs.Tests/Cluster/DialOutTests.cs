using System.Net;
using System.Net.Sockets;

namespace Noma.Programs.Tests.Cluster;

public class DialOutTests : ClusterTest
{
    [Fact]
    public async Task Nodes_that_cannot_be_called_back_work_and_outlive_their_seed()
    {
        // Bound, but not listening: as behind a firewall that rejects.
        using Socket closed = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        RunningProgram seed = await SeedAsync();
        RunningProgram hidden = Node($"{Common} --public-port {((IPEndPoint)closed.LocalEndPoint).Port}");
        RunningProgram told = Node($"{Common} --dial-out");
        await Task.WhenAll(IsHeldAsync(hidden), IsHeldAsync(told));
        Assert.Equal(2, Count(seed, "joined, dialling out"));

        seed.Kill();
        seed = await SeedAsync();

        await seed.UntilAsync(() => Count(seed, "joined, dialling out") == 2);
        await EndsLikeALocalRunAsync(seed, hidden, told);
        Assert.Contains("cannot call this node back", hidden.Log);
    }

    [Fact]
    public async Task A_node_that_gives_up_names_the_reason()
    {
        await SeedAsync("--plugin PLUGIN --public-host 127.0.0.2");
        using TcpListener other = new(IPAddress.Loopback, 0);
        other.Start();
        RunningProgram misnamed = Node("--wait 1");
        RunningProgram early = Node("--wait 1 --certificate never.pfx");
        RunningProgram astray = Start($"noma-node --seed 127.0.0.1:{((IPEndPoint)other.LocalEndpoint).Port} --wait 1");
        _ = HangUpOnAllAsync(other);

        Assert.Matches(
            $"gave up .* calls itself 127.0.0.2:{Port}, .*--public-host",
            (await misnamed.ExitsAsync(1)).Log
        );
        Assert.Contains("no such file", (await early.ExitsAsync(2)).Log);
        Assert.Matches("gave up .* no seed answers there", (await astray.ExitsAsync(1)).Log);
    }

    [Fact]
    public async Task A_node_waits_for_a_late_certificate_for_as_long_as_it_is_told()
    {
        Release();
        RunningProgram seed = await SeedAsync();
        RunningProgram node = Node("--plugin PLUGIN --certificate late.pfx --wait 170");
        await node.LogsAsync("waiting for the seed to create");

        await Task.Delay(TimeSpan.FromSeconds(21));
        File.Move(At("cluster.pfx"), At("late.pfx"));

        await EndsLikeALocalRunAsync(seed, node);
        Assert.Contains("this node did", node.Log);
    }

    private static async Task HangUpOnAllAsync(TcpListener listener)
    {
        while (true)
        {
            (await listener.AcceptSocketAsync()).Dispose();
        }
    }
}
