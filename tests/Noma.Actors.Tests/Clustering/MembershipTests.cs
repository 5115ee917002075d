using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Noma.Actors.Clustering;

namespace Noma.Actors.Tests.Clustering;

public class MembershipTests
{
    private static readonly NetworkSettings Loopback = new(IPAddress.Loopback, 0, null, null, null, Config.Empty);

    [Fact]
    public async Task Only_the_seed_watches_and_no_resolver_can_down_it()
    {
        await using ClusterMember seed = ClusterMember.Seed(Loopback, "127.0.0.1", null, () => { });
        await using ClusterMember node = ClusterMember.Node(Loopback, "127.0.0.1", null);
        seed.Cluster.Join(seed.Address);
        await node.Cluster.JoinAsync(seed.Address).WaitAsync(TimeSpan.FromMinutes(2));
        for (int i = 0; i < 600 && !seed.Cluster.FailureDetector.IsMonitoring(node.Address); i++)
        {
            await Task.Delay(100);
        }

        Assert.True(seed.Cluster.FailureDetector.IsMonitoring(node.Address));
        Assert.False(node.Cluster.FailureDetector.IsMonitoring(seed.Address));
        Assert.All([seed, node], member => Assert.IsType<NoDowning>(member.Cluster.DowningProvider));
    }

    [Fact]
    public async Task Nodes_behind_two_routers_differ_though_they_have_one_private_address()
    {
        await using ClusterMember first = ClusterMember.DiallingOut(Loopback, "127.0.0.1", null);
        await using ClusterMember second = ClusterMember.DiallingOut(Loopback, "127.0.0.1", null);

        Assert.NotEqual(first.Address, second.Address);
        Assert.Equal(first.Address, ActorPath.Parse($"{first.Address}/user").Address);
    }
}
