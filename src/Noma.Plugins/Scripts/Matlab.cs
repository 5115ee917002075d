using System.Text.RegularExpressions;
using Noma.Core.Schemes;
using Noma.Plugins.Processes;
using Noma.Studies;

namespace Noma.Plugins.Scripts;

/// <summary>MATLAB, or GNU Octave in its place.</summary>
internal sealed partial class Matlab(string program) : Language(program)
{
    // The folder comes by the environment, so that no path is ever part of the code.
    private const string Start = "addpath(getenv('NOMA_SCRIPT_HOST')); noma_host";

    private readonly bool _isMatlab = Path.GetFileName(program)
        .StartsWith("matlab", StringComparison.OrdinalIgnoreCase);

    public override string Name => _isMatlab ? "MATLAB" : "Octave";

    public override int FirstIndex => 1;

    public override IReadOnlyList<string> HostFiles => ["noma_host.m"];

    public static Matlab Find(string? chosen, string script)
    {
        if (Executable.Find(chosen is null ? ["matlab", "octave-cli", "octave"] : [chosen]) is { } program)
        {
            return new Matlab(program);
        }

        string where = chosen is null ? "on the PATH" : $"at `{chosen}`";
        throw new InputException(
            $"{script}: there is no MATLAB or Octave {where}. Install one (Octave is free: https://octave.org), "
                + "or name it with --matlab or NOMA_MATLAB"
        );
    }

    public override IReadOnlyList<string> Arguments(string hostFolder) =>
        _isMatlab
            ? ["-singleCompThread", "-batch", Start]
            : ["--quiet", "--no-history", "--no-window-system", "--eval", Start];

    public override void Check(ScriptPlace place)
    {
        string name = Path.GetFileName(place.Script);
        if (!FunctionFile().IsMatch(name))
        {
            throw new SchemeException("a function's file needs a name of letters, digits and _, from a letter to .m");
        }

        // The working folder comes before the path.
        string rival = Path.Combine(place.WorkingFolder, name);
        if (File.Exists(rival) && !File.ReadAllBytes(rival).SequenceEqual(File.ReadAllBytes(place.Script)))
        {
            throw new SchemeException($"{rival} would run in its place; rename one of them, or work in another folder");
        }
    }

    public override UsedFiles FilesUsed(ScriptPlace place, IReadOnlyDictionary<string, object?> loaded) =>
        new MatlabSources(place).Find();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_]*\.m\z")]
    private static partial Regex FunctionFile();
}
