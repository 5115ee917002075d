using System.Text.RegularExpressions;
using Noma.Formats;

namespace Noma.Plugins.Scripts;

/// <summary>
/// Finds the user's own files that a MATLAB function uses: those whose names stand in its code, and in theirs.
/// Where in doubt a file counts, since solving anew costs only time.
/// </summary>
internal sealed partial class MatlabSources(ScriptPlace place)
{
    private static readonly string[] FunctionEndings = [".m", ".p", ".mex", ".mexa64", ".mexw64", ".mexmaca64", ".oct"];

    private readonly SortedSet<string> _files = new(StringComparer.Ordinal) { place.Script };
    private readonly HashSet<string> _names = [];
    private readonly HashSet<string> _dataNames = [];
    private readonly List<string> _folders =
    [
        place.WorkingFolder,
        FolderOf(place.Script),
        .. place.Folders,
        .. UsersPath(),
    ];
    private bool _computesNames;

    public UsedFiles Find()
    {
        HashSet<string> read = [];
        while (
            _files.Where(file => file.EndsWith(".m", StringComparison.Ordinal)).Except(read).ToArray()
                is { Length: > 0 } unread
        )
        {
            Array.ForEach(unread, Read);
            read.UnionWith(unread);
            _files.UnionWith(_folders.Distinct().SelectMany(Matches).ToArray());
        }

        IEnumerable<string> used = _folders.Intersect(_files.Select(PathFolderOf));
        return new UsedFiles([.. _files], [.. used]);
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(file)!;

    private static bool IsSpecial(string folder) => Path.GetFileName(folder) is "private" or ['+' or '@', ..];

    /// <summary>The folder that must be on the path for a file to be found.</summary>
    private static string PathFolderOf(string file)
    {
        string folder = FolderOf(file);
        return IsSpecial(folder) ? PathFolderOf(folder) : folder;
    }

    private static IEnumerable<string> UsersPath()
    {
        string[] variables = ["MATLABPATH", "OCTAVE_PATH"];
        IEnumerable<string> paths = variables.Select(Environment.GetEnvironmentVariable).OfType<string>();
        return paths.SelectMany(path => path.Split(Path.PathSeparator)).Where(Directory.Exists).Select(Full);
    }

    private static string Full(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    private static IEnumerable<string> Below(string folder) =>
        Directory.EnumerateDirectories(
            folder,
            "*",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 6 }
        );

    private void Read(string file)
    {
        string code = TextDecoder.Decode(File.ReadAllBytes(file)).ReplaceLineEndings("\n");
        code = Comment().Replace(BlockComment().Replace(code, ""), match => match.Groups["kept"].Value);
        foreach (string statement in Statement().Matches(code).Select(match => match.Value))
        {
            string[] texts = TextsIn(statement);
            string bare = Text().Replace(statement, "''");
            string[] words = [.. Word().Matches(bare).Select(word => word.Value)];
            bool textsAreCode = words.Any(word => word.StartsWith("eval", StringComparison.Ordinal));
            _names.UnionWith(words.Concat(texts.SelectMany(text => NamesIn(text, textsAreCode))));
            _computesNames |= ComputedCall().IsMatch(bare);
            NoteData(words, texts);
            if (words.Contains("addpath"))
            {
                // The folder may be a variable that was set elsewhere, a bare word, or the parts of a fullfile.
                string joined = string.Join('/', texts.Where(text => text != "fullpath"));
                string[] candidates =
                [
                    .. TextsIn(code),
                    .. bare.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                    joined,
                ];
                AddFolders(FolderOf(file), candidates, withSubfolders: words.Contains("genpath"));
            }
        }
    }

    private void NoteData(string[] words, string[] texts)
    {
        if (!words.Contains("save"))
        {
            _dataNames.UnionWith(texts.Where(text => text.EndsWith(".mat", StringComparison.OrdinalIgnoreCase)));
        }

        if (words.Contains("load"))
        {
            _dataNames.UnionWith(words.Concat(texts).Select(name => $"{name}.mat"));
        }
    }

    private static string[] TextsIn(string line) => [.. Text().Matches(line).Select(text => text.Value[1..^1])];

    /// <summary>A string can name a function, as in feval('f'), or a script, as in run('f.m').</summary>
    private static IEnumerable<string> NamesIn(string text, bool isCode) =>
        isCode || !text.Contains(' ') ? Word().Matches(text).Select(word => word.Value) : [];

    private void AddFolders(string from, string[] texts, bool withSubfolders)
    {
        IEnumerable<string> relative = texts.Select(text => text.Trim('/', '\\')).Where(text => text.Length > 0);
        string[] named =
        [
            .. relative
                .SelectMany(text => new[] { Path.Combine(from, text), Path.Combine(place.WorkingFolder, text) })
                .Concat(texts.Where(text => text.Length > 1 && Path.IsPathRooted(text)))
                .Where(Directory.Exists)
                .Select(Full),
        ];
        _folders.AddRange(named);
        if (withSubfolders)
        {
            _folders.AddRange(
                (named.Length > 0 ? named : [from]).SelectMany(Below).Where(folder => !IsSpecial(folder))
            );
        }
    }

    private IEnumerable<string> Matches(string folder)
    {
        IEnumerable<string> data = _dataNames
            .Select(name => Path.Combine(folder, name))
            .Where(File.Exists)
            .Select(Path.GetFullPath);
        return Directory.Exists(folder) ? FunctionsIn(folder, all: _computesNames).Concat(data) : [];
    }

    private IEnumerable<string> FunctionsIn(string folder, bool all)
    {
        EnumerationOptions readable = new() { IgnoreInaccessible = true };
        IEnumerable<string> files = Directory
            .EnumerateFiles(folder, "*", readable)
            .Where(file => FunctionEndings.Contains(Path.GetExtension(file)) && File.Exists(file))
            .Where(file => all || _names.Contains(Path.GetFileNameWithoutExtension(file)));
        foreach (string inner in Directory.EnumerateDirectories(folder, "*", readable).Where(IsSpecial))
        {
            // What stands after a dot is not searched for, so a package or class that is named counts whole.
            string name = Path.GetFileName(inner);
            bool isNamed = all || _names.Contains(name[1..]);
            if (name == "private" || isNamed)
            {
                files = files.Concat(FunctionsIn(inner, isNamed));
            }
        }

        return files;
    }

    /// <summary>A quote after a name or a bracket is a transpose.</summary>
    private const string TextPattern = """(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*"(?!")""";

    [GeneratedRegex(TextPattern)]
    private static partial Regex Text();

    [GeneratedRegex($@"(?:{TextPattern}|[^;\n])+")]
    private static partial Regex Statement();

    [GeneratedRegex($@"(?<kept>{TextPattern})|[%#].*|\.\.\..*\n")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[ \t]*[%#]\{[ \t]*\n.*?^[ \t]*[%#]\}[ \t]*$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex BlockComment();

    /// <summary>A name, but not a struct's field.</summary>
    [GeneratedRegex(@"(?<![\w]|[\w)}]\.)[A-Za-z]\w*")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b(str2func|eval|evalc|feval)\s*\(\s*[^'@\s]")]
    private static partial Regex ComputedCall();
}
