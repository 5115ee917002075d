using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Schemes;
using Noma.Studies;

namespace Noma.Plugins.Scripts;

/// <summary>An interpreter that has loaded a script, and where it found it.</summary>
internal sealed record LoadedScript(Interpreter Interpreter, ScriptPlace Place);

/// <summary>A user's Python or MATLAB function as a scheme. Its revision is the hash of its files.</summary>
internal sealed class ScriptScheme : DesignScheme, IDisposable
{
    private readonly PluginOptions _options;
    private readonly ScriptPlace _original;
    private readonly ScriptVersion _version;
    private readonly Lazy<byte[]> _archive;
    private readonly Lazy<ScratchFolder> _copyFolder = new();
    private readonly Lazy<ScriptPlace> _copy;

    // Starting MATLAB takes many seconds, so the first worker gets the one that loaded the script.
    private LoadedScript? _spare;

    private ScriptScheme(Language language, ScriptPlace place, PluginOptions options)
        : base(ValueKind.Word(Path.GetFileNameWithoutExtension(place.Script)), revision: 0, Access.Noma.Keys())
    {
        Language = language;
        _options = options;
        _original = place;
        (_spare, _version) = Start(place, CancellationToken.None);
        _archive = new(() => ScriptArchive.Pack(_version));
        _copy = new(() => ScriptArchive.Unpack(_archive.Value, _copyFolder.Value.Path));
        if (!options.Solves)
        {
            TakeSpare()?.Interpreter.Dispose();
        }
    }

    public Language Language { get; }

    public override string Revision => BuildingBlocks.PluginRevision(_version.Hash);

    public override bool IsPlugin => true;

    /// <summary>As with our own schemes, the name says so.</summary>
    public override bool IsFullyDigital => Name.StartsWith("digital", StringComparison.Ordinal);

    public override bool IsOutdated => _version.WasEdited();

    public override byte[] Archive => _archive.Value;

    /// <exception cref="InputException">The script cannot be loaded.</exception>
    public static ScriptScheme Load(Language language, ScriptPlace place, PluginOptions options, string shownPath)
    {
        try
        {
            return new ScriptScheme(language, place, options);
        }
        catch (Exception error) when (error is SchemeException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{shownPath}: cannot load the plug-in: {FailureText.Clean(error.Message)}",
                error
            );
        }
    }

    public override ISolver Open() => new ScriptSolver(this);

    /// <summary>
    /// An interpreter with the very version that the outcomes are stored under. If the user has edited the files since,
    /// it runs a copy of them as they were.
    /// </summary>
    public LoadedScript Launch(CancellationToken cancel)
    {
        if (TakeSpare() is { } spare)
        {
            return spare;
        }

        ScriptPlace place = IsOutdated ? _copy.Value : _original;
        (LoadedScript loaded, ScriptVersion found) = Start(place, cancel);
        if (found.CodeHash != _version.CodeHash && !MayHaveChanged(place))
        {
            loaded.Interpreter.Dispose();
            throw new SchemeException(
                "the files that the script uses have changed since the run began; start it again"
            );
        }

        return loaded;
    }

    /// <summary>Whether an interpreter at this place may have read an edit.</summary>
    public bool MayHaveChanged(ScriptPlace place) => ReferenceEquals(place, _original) && IsOutdated;

    public void Dispose()
    {
        TakeSpare()?.Interpreter.Dispose();
        if (_copyFolder.IsValueCreated)
        {
            _copyFolder.Value.Dispose();
        }
    }

    private LoadedScript? TakeSpare() => Interlocked.Exchange(ref _spare, null);

    private (LoadedScript Loaded, ScriptVersion Version) Start(ScriptPlace place, CancellationToken cancel)
    {
        Language.Check(place);
        Interpreter interpreter = new(Language, place.WorkingFolder, _options.Print);
        try
        {
            Dictionary<string, object?> request = new() { ["script"] = place.Script, ["folders"] = place.Folders };
            Dictionary<string, object?> reply = (Dictionary<string, object?>)interpreter.Ask(request, cancel)!;
            return (
                new LoadedScript(interpreter, place),
                new ScriptVersion(place.Script, Language.FilesUsed(place, reply))
            );
        }
        catch
        {
            interpreter.Dispose();
            throw;
        }
    }
}
