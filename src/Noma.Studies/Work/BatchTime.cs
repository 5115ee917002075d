namespace Noma.Studies.Work;

/// <summary>Where the time between two assignments of a worker went.</summary>
/// <param name="Working">Seconds on the batch: solving it, and fetching its channels from a file.</param>
/// <param name="Waiting">Seconds for the coordinator: on the network, and in its queues.</param>
internal readonly record struct BatchTime(double Working, double Waiting = 0);
