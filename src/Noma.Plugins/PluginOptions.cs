namespace Noma.Plugins;

/// <summary>How scripts are run.</summary>
internal sealed record PluginOptions
{
    /// <summary>Null to look on the PATH.</summary>
    public string? Python { get; init; }

    /// <summary>MATLAB or Octave; null to look on the PATH.</summary>
    public string? Matlab { get; init; }

    /// <summary>Gets each line that a script prints. Without it, only those before a crash are shown.</summary>
    public Action<string>? Print { get; init; }

    /// <summary>Whether this process has a worker, who can take over the interpreter that loads a script.</summary>
    public bool Solves { get; init; } = true;
}
