namespace Noma.Formats;

/// <summary>Collects the files that cannot be written, so that one that is open in Excel costs no other.</summary>
internal sealed class UnwrittenFiles
{
    private readonly List<string> _faults = [];

    public IReadOnlyList<string> Faults => _faults;

    /// <summary>False if a file could not be written.</summary>
    public bool Try(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (OutputFileException error)
        {
            _faults.AddRange(error.Faults);
            return false;
        }
    }

    public void Add(string fault) => _faults.Add(fault);

    public void ThrowIfAny()
    {
        if (_faults.Count > 0)
        {
            throw new OutputFileException(_faults);
        }
    }
}
