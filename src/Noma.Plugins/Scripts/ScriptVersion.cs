using System.Security.Cryptography;
using System.Text;
using Noma.Core.Schemes;

namespace Noma.Plugins.Scripts;

/// <summary>A script and the files that it uses, as they were when it was loaded.</summary>
internal sealed class ScriptVersion
{
    public const int MaxBytes = 256 << 20;

    private readonly Dictionary<string, FileStamp> _stamps;

    public ScriptVersion(string script, UsedFiles used)
    {
        Script = script;
        Folders = used.Folders;
        _stamps = used.Files.ToDictionary(path => path, FileStamp.Of);
        if (_stamps.Values.Sum(stamp => stamp.Length) > MaxBytes)
        {
            string largest = _stamps.MaxBy(file => file.Value.Length).Key;
            throw new SchemeException(
                $"the files that it uses, such as {largest}, pass the limit of {MaxBytes >> 20} MiB"
            );
        }

        Files = used.Files.ToDictionary(path => path, File.ReadAllBytes);
        Hash = HashOf(Files.Keys);
        CodeHash = HashOf(Files.Keys.Where(path => Path.GetExtension(path) == Path.GetExtension(script)));
    }

    public string Script { get; }

    public IReadOnlyList<string> Folders { get; }

    /// <summary>The content at each full path.</summary>
    public IReadOnlyDictionary<string, byte[]> Files { get; }

    public string Hash { get; }

    /// <summary>Without the data files, some of which a script may write as it runs.</summary>
    public string CodeHash { get; }

    public bool WasEdited() => _stamps.Any(file => FileStamp.Of(file.Key) != file.Value);

    private static string Sha256(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>Folders play no part, so the same files give the same outcomes wherever they lie.</summary>
    private string HashOf(IEnumerable<string> paths)
    {
        IEnumerable<string> lines = paths.Select(path => $"{Sha256(Files[path])} {Path.GetFileName(path)}\n");
        return Sha256(Encoding.UTF8.GetBytes(string.Concat(lines.Distinct().Order(StringComparer.Ordinal))))[..16];
    }
}
