using Noma.Studies;

namespace Noma.Plugins.Scripts;

/// <summary>Where a script lies, and where its interpreter runs.</summary>
/// <param name="Script">The full path of the file that defines the scheme.</param>
/// <param name="WorkingFolder">What its relative paths start from.</param>
/// <param name="Folders">Further folders to search for its helpers.</param>
internal sealed record ScriptPlace(string Script, string WorkingFolder, IReadOnlyList<string> Folders);

/// <summary>The user's own files that a script uses, itself included, and the folders that they are found in.</summary>
internal sealed record UsedFiles(IReadOnlyList<string> Files, IReadOnlyList<string> Folders);

/// <summary>What differs between the interpreters that host scripts.</summary>
internal abstract class Language(string program)
{
    /// <summary>The interpreter's full path.</summary>
    public string Program => program;

    public abstract string Name { get; }

    /// <summary>The number of the first user, and of the first stream.</summary>
    public abstract int FirstIndex { get; }

    /// <summary>Our files that the interpreter runs, from the folder Hosts.</summary>
    public abstract IReadOnlyList<string> HostFiles { get; }

    /// <summary>Null for a file that is no script.</summary>
    /// <exception cref="InputException">There is no interpreter for it.</exception>
    public static Language? Of(string script, PluginOptions options) =>
        Path.GetExtension(script).ToLowerInvariant() switch
        {
            ".py" => Python.Find(options.Python, script),
            ".m" => Matlab.Find(options.Matlab, script),
            _ => null,
        };

    public abstract IReadOnlyList<string> Arguments(string hostFolder);

    /// <exception cref="Core.Schemes.SchemeException">The script cannot run where it lies.</exception>
    public virtual void Check(ScriptPlace place) { }

    /// <param name="place">Where the script was loaded.</param>
    /// <param name="loaded">The host's answer to that.</param>
    public abstract UsedFiles FilesUsed(ScriptPlace place, IReadOnlyDictionary<string, object?> loaded);

    /// <summary>What to do about a host that ended with this code; null if it is no code of ours.</summary>
    public virtual string? Remedy(int? exitCode) => null;
}
