using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using Noma.Actors.Wire;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Actors.Clustering;

/// <summary>Finds the seed and works for it, again and again, until the study ends.</summary>
internal sealed class NodeHost(NodeSettings node, NetworkSettings network, SchemeCatalog catalog, Action<string> log)
{
    private const string ScriptsNeedTls =
        "--accept-plugins runs the code that the seed sends, so it needs TLS (--certificate) or loopback";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch _alone = Stopwatch.StartNew();
    private string? _lastLine;
    private long _solves;
    private SeedIdentity? _seedThatEnded;
    private bool _dialsOut = node.DialsOut;

    public async Task RunAsync(CancellationToken stop)
    {
        if (node.AcceptScripts is not null && !network.IsPrivate)
        {
            throw new InputException(ScriptsNeedTls);
        }

        using X509Certificate2? certificate = network.CertificatePath is { } path
            ? await AwaitCertificateAsync(path, stop)
            : null;
        SeedFinder finder = new(node.Seed, certificate, network.CertificatePath);
        while (true)
        {
            FoundSeed? seed = await finder.FindAsync(stop);
            if (seed is null)
            {
                await WaitAsync(finder.Obstacle, stop);
            }
            else if (seed.Identity == _seedThatEnded)
            {
                await Task.Delay(Pause, stop);
            }
            else if (await WorkForAsync(seed, finder, certificate, stop))
            {
                log($"this node did {Plural.Of(Interlocked.Read(ref _solves), "solve")}");
                log("the study is done");
                return;
            }
        }
    }

    /// <summary>In a shared folder, a seed that is still starting has yet to create the file.</summary>
    private async Task<X509Certificate2> AwaitCertificateAsync(string path, CancellationToken stop)
    {
        while (
            !ClusterCertificate.Exists(path) && (node.CertificateWait is null || _alone.Elapsed < node.CertificateWait)
        )
        {
            Say($"waiting for the seed to create the certificate {path}");
            await Task.Delay(Pause, stop);
        }

        return ClusterCertificate.Load(path);
    }

    private async Task WaitAsync(string obstacle, CancellationToken stop)
    {
        if (_alone.Elapsed > node.Wait)
        {
            throw new RunFailedException(
                $"gave up on the seed after {node.Wait?.TotalSeconds} s: {obstacle}. --wait sets how long to try"
            );
        }

        Say($"{obstacle}; waiting for it");
        await Task.Delay(Pause, stop);
    }

    /// <summary>One life. True if this node has no more to do.</summary>
    private async Task<bool> WorkForAsync(
        FoundSeed seed,
        SeedFinder finder,
        X509Certificate2? certificate,
        CancellationToken stop
    )
    {
        if (certificate is null && !seed.IsOnThisMachine)
        {
            CheckPlainTcpIsWanted(finder.Name);
        }

        NodeLife life;
        IWireMessage? lastMessage;
        await using (ClusterMember member = Start(seed, certificate))
        {
            life = new NodeLife(member, node with { OpenSolver = OpenCountingSolver }, catalog, Say);
            lastMessage = await life.RunAsync(finder, seed.Identity, stop);
        }

        if (life.WasAdmitted || lastMessage is not null)
        {
            _alone.Restart();
        }

        switch (lastMessage)
        {
            case Refusal refusal:
                throw new InputException($"the seed turned this node away: {TomlText.Excerpt(refusal.Reason, 300)}");
            case StudyEnded { HasFailure: true } ended when !node.Stay:
                throw new RunFailedException($"the study failed on the seed: {FailureText.Clean(ended.Failure)}");
            case StudyEnded when !node.Stay:
                return true;
            case StudyEnded:
                _seedThatEnded = seed.Identity;
                Say("the study has ended; staying for the next");
                return false;
            case Standing { Kind: Standing.Types.Kind.OutOfReach }:
                _dialsOut = true;
                Say($"the seed cannot call this node back at {network.NodeName(seed)}, so it will only dial out");
                return false;
            case Standing:
                Say("the seed has started anew, or has downed this node; joining anew");
                return false;
            case null when life.WasAdmitted:
                Say($"lost the seed: {life.Loss}; joining anew");
                return false;
            default:
                await WaitAsync($"the seed at {finder.Name} did not admit this node: {life.Loss}", stop);
                return false;
        }
    }

    /// <summary>The seed is fully trusted, and without TLS anyone on the way can play its part.</summary>
    private void CheckPlainTcpIsWanted(string seedName)
    {
        if (node.AcceptScripts is not null)
        {
            throw new InputException(ScriptsNeedTls);
        }

        if (!network.IsInsecure)
        {
            throw new InputException(
                $"the seed at {seedName} is on another machine and has no TLS; "
                    + "add --insecure on a network that you trust"
            );
        }
    }

    private ClusterMember Start(FoundSeed seed, X509Certificate2? certificate)
    {
        if (_dialsOut || network.IsHiddenFrom(seed))
        {
            return ClusterMember.DiallingOut(network, HostName.Of(seed.Local), certificate);
        }

        return ClusterMember.Node(network, network.NodeName(seed), certificate);
    }

    private CountingSolver OpenCountingSolver() => new(node.OpenSolver(), count => Interlocked.Add(ref _solves, count));

    /// <summary>Logs a state once, however long it lasts.</summary>
    private void Say(string line)
    {
        if (line != _lastLine)
        {
            _lastLine = line;
            log(line);
        }
    }
}
