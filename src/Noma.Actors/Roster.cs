using System.Diagnostics;
using Akka.Actor;
using Noma.Actors.Wire;

namespace Noma.Actors;

/// <summary>A worker as the coordinator knows it.</summary>
internal sealed class WorkerRecord(string id, IActorRef actor)
{
    public string Id => id;

    public IActorRef Actor => actor;

    public Address Node => actor.Path.Address;

    /// <summary>The sequence number of its latest request.</summary>
    public long Sequence { get; set; }

    /// <summary>The answer to that request, kept in case it was lost; null while the worker is idle.</summary>
    public Assignment? Assignment { get; set; }

    /// <summary>Runs from its latest assignment.</summary>
    public Stopwatch SinceAssigned { get; } = new();

    public ChannelFeed Feed { get; } = new();
}

/// <summary>The workers that are with the coordinator now.</summary>
internal sealed class Roster
{
    private readonly Dictionary<string, WorkerRecord> _workers = [];
    private readonly HashSet<Address> _resting = [];

    public IReadOnlyCollection<WorkerRecord> Workers => _workers.Values;

    /// <summary>Those that get work.</summary>
    public IEnumerable<WorkerRecord> Active => Workers.Where(IsActive);

    public int Nodes => Workers.DistinctBy(worker => worker.Node).Count();

    public static string NameOf(Address node) => node.HasGlobalScope ? $"node {node.Host}:{node.Port}" : "this process";

    public WorkerRecord? Find(string id) => _workers.GetValueOrDefault(id);

    public bool Has(Address node) => Workers.Any(worker => worker.Node == node);

    public bool IsActive(WorkerRecord worker) => !_resting.Contains(worker.Node);

    /// <summary>Gives a node no more work while any other is there.</summary>
    public void Rest(Address node) => _resting.Add(node);

    public WorkerRecord Add(string id, IActorRef actor)
    {
        WorkerRecord worker = new(id, actor);
        _workers[id] = worker;
        return worker;
    }

    public WorkerRecord[] Remove(Address node)
    {
        WorkerRecord[] gone = [.. Workers.Where(worker => worker.Node == node)];
        foreach (WorkerRecord worker in gone)
        {
            _workers.Remove(worker.Id);
        }

        _resting.Remove(node);
        if (!Active.Any())
        {
            _resting.Clear();
        }

        return gone;
    }
}
