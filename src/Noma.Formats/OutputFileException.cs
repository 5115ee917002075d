namespace Noma.Formats;

/// <summary>Files that could not be written, each with its reason. The programs exit with code 2.</summary>
internal sealed class OutputFileException(IReadOnlyList<string> faults, Exception? cause = null)
    : IOException(Describe(faults), cause)
{
    private const int MaxNamed = 10;

    public OutputFileException(string path, string reason, Exception cause)
        : this([$"cannot write {path}: {reason.TrimEnd('.')}"], cause) { }

    public IReadOnlyList<string> Faults { get; } = faults;

    private static string Describe(IReadOnlyList<string> faults)
    {
        string more = faults.Count > MaxNamed ? $"; and {faults.Count - MaxNamed} more" : "";
        return $"{string.Join("; ", faults.Take(MaxNamed))}{more}. "
            + "All else is done; put that right, and run the same command again";
    }
}
