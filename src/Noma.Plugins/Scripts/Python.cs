using Noma.Plugins.Processes;
using Noma.Studies;

namespace Noma.Plugins.Scripts;

internal sealed class Python(string program) : Language(program)
{
    private const int NoNumPy = 78;
    private const string Choose = "or name another Python with --python or NOMA_PYTHON";

    public override string Name => "Python";

    public override int FirstIndex => 0;

    public override IReadOnlyList<string> HostFiles => ["noma_host.py", "noma_sources.py", "_frames.py"];

    public static Python Find(string? chosen, string script)
    {
        // On Windows, python3 is often only a link to the shop.
        string[] usual = OperatingSystem.IsWindows() ? ["python", "py"] : ["python3", "python"];
        if (Executable.Find(chosen is null ? usual : [chosen]) is { } program)
        {
            return new Python(program);
        }

        string missing = chosen is null ? "there is no Python on the PATH" : $"there is no Python at `{chosen}`";
        throw new InputException($"{script}: {missing}. Install Python 3.9 or later with NumPy, {Choose}");
    }

    public override IReadOnlyList<string> Arguments(string hostFolder) =>
        ["-u", Path.Combine(hostFolder, HostFiles[0])];

    public override UsedFiles FilesUsed(ScriptPlace place, IReadOnlyDictionary<string, object?> loaded)
    {
        string[] Paths(string name) => [.. ((object?[])loaded[name]!).Cast<string>()];
        return new UsedFiles(Paths("files"), Paths("folders"));
    }

    public override string? Remedy(int? exitCode) =>
        exitCode == NoNumPy
            ? $"{Program} cannot import NumPy. Install it with `{Program} -m pip install numpy`, {Choose}"
            : null;
}
