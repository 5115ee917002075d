using System.Diagnostics;
using Akka.Actor;
using Noma.Actors.Wire;

namespace Noma.Actors;

/// <summary>A worker as the coordinator knows it.</summary>
internal sealed class WorkerRecord(string id, IActorRef actor, NodeRecord node)
{
    public string Id => id;

    public IActorRef Actor => actor;

    public NodeRecord Node => node;

    /// <summary>The sequence number of its latest request.</summary>
    public long Sequence { get; set; }

    /// <summary>The answer to that request, kept in case it was lost; null while the worker is idle.</summary>
    public Assignment? Assignment { get; set; }

    /// <summary>Runs from its latest assignment.</summary>
    public Stopwatch SinceAssigned { get; } = new();

    public ChannelFeed Feed { get; } = new();
}

/// <summary>A node, or the coordinator's own process.</summary>
internal sealed class NodeRecord(string name, bool dialsOut = false)
{
    public string Name => name;

    public bool DialsOut => dialsOut;

    public List<WorkerRecord> Workers { get; } = [];

    public bool IsAlive { get; set; } = true;

    /// <summary>Its solves keep failing, so it gets no more while any other node is there.</summary>
    public bool IsResting { get; set; }

    public bool GetsWork => IsAlive && !IsResting;
}

/// <summary>The nodes and workers that are with the coordinator. No call for a batch looks at all of them.</summary>
internal sealed class Roster
{
    private readonly NodeRecord _local = new("this process");
    private readonly Dictionary<Address, NodeRecord> _remote = [];
    private readonly Dictionary<string, WorkerRecord> _workers = [];

    // A worker that has got work or was lost meanwhile is dropped only when it comes to the front.
    private readonly Queue<WorkerRecord> _idle = [];

    public IReadOnlyCollection<WorkerRecord> Workers => _workers.Values;

    /// <summary>How many workers get work.</summary>
    public int ActiveWorkers { get; private set; }

    public int LiveNodes => Nodes.Count(node => node.IsAlive && node.Workers.Count > 0);

    /// <summary>The worker that has waited longest for work, if any.</summary>
    public WorkerRecord? FirstIdle
    {
        get
        {
            while (_idle.TryPeek(out WorkerRecord? first) && !(first.Assignment is null && first.Node.GetsWork))
            {
                _idle.Dequeue();
            }

            return _idle.FirstOrDefault();
        }
    }

    private IEnumerable<NodeRecord> Nodes => _remote.Values.Append(_local);

    public WorkerRecord? Find(string worker) => _workers.GetValueOrDefault(worker);

    public NodeRecord? Find(Address node) => node.HasLocalScope ? _local : _remote.GetValueOrDefault(node);

    public void Add(Address address, NodeRecord node) => _remote[address] = node;

    public WorkerRecord Add(string id, IActorRef actor, NodeRecord node)
    {
        WorkerRecord worker = new(id, actor, node);
        _workers[id] = worker;
        node.Workers.Add(worker);
        ActiveWorkers += node.GetsWork ? 1 : 0;
        return worker;
    }

    public void AwaitWork(WorkerRecord worker) => _idle.Enqueue(worker);

    public void Rest(NodeRecord node) => Change(node, node.IsAlive, isResting: true);

    public void Revive(NodeRecord node)
    {
        Change(node, isAlive: true, node.IsResting);
        EndRestsIfNoneWorks();
    }

    public void Lose(NodeRecord node)
    {
        Change(node, isAlive: false, node.IsResting);
        EndRestsIfNoneWorks();
    }

    /// <summary>For a node that was lost.</summary>
    public void Remove(Address address)
    {
        _remote.Remove(address, out NodeRecord? node);
        node?.Workers.ForEach(worker => _workers.Remove(worker.Id));
    }

    private void Change(NodeRecord node, bool isAlive, bool isResting)
    {
        ActiveWorkers -= node.GetsWork ? node.Workers.Count : 0;
        node.IsAlive = isAlive;
        node.IsResting = isResting;
        if (node.GetsWork)
        {
            ActiveWorkers += node.Workers.Count;
            node.Workers.ForEach(AwaitWork);
        }
    }

    private void EndRestsIfNoneWorks()
    {
        if (ActiveWorkers > 0)
        {
            return;
        }

        foreach (NodeRecord node in Nodes)
        {
            Change(node, node.IsAlive, isResting: false);
        }
    }
}
