using System.IO.Compression;
using System.Text.Json;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Plugins.Scripts;

/// <summary>A script's files as one ZIP, laid out as on their own disk so that they find each other.</summary>
internal static class ScriptArchive
{
    private const string ManifestName = "manifest.json";
    private const string FilesPrefix = "files/";

    public static byte[] Pack(ScriptVersion version)
    {
        Manifest manifest = new(NameOf(version.Script), [.. version.Folders.Select(NameOf)]);
        using MemoryStream packed = new();
        using (ZipArchive zip = new(packed, ZipArchiveMode.Create))
        {
            Add(zip, ManifestName, JsonSerializer.SerializeToUtf8Bytes(manifest));
            foreach ((string path, byte[] content) in version.Files)
            {
                Add(zip, NameOf(path), content);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Writes plain files only, and only below the folder, whatever the archive says.</summary>
    /// <exception cref="InputException">The archive is damaged, too large, or names a place outside.</exception>
    public static ScriptPlace Unpack(byte[] archive, string folder)
    {
        try
        {
            using ZipArchive zip = new(new MemoryStream(archive));
            if (zip.Entries.Sum(entry => (double)entry.Length) > 2.0 * ScriptVersion.MaxBytes)
            {
                throw new InvalidDataException("they are too large");
            }

            using Stream json = zip.GetEntry(ManifestName)?.Open() ?? Stream.Null;
            Manifest manifest = JsonSerializer.Deserialize<Manifest>(json, JsonSerializerOptions.Strict)
                ?? throw new InvalidDataException("they have no manifest");
            foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => entry.FullName != ManifestName))
            {
                Extract(entry, Inside(folder, entry.FullName));
            }

            string script = Inside(folder, manifest.Script);
            string[] folders = [.. manifest.Folders.Select(name => Inside(folder, name))];
            return new ScriptPlace(script, Path.GetDirectoryName(script)!, folders);
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or IOException or ArgumentException)
        {
            throw new InputException($"cannot unpack the scripts: {TomlText.Excerpt(error.Message, 300)}", error);
        }
    }

    private static string NameOf(string fullPath) =>
        FilesPrefix + fullPath[Path.GetPathRoot(fullPath)!.Length..].Replace(Path.DirectorySeparatorChar, '/');

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }

    private static void Extract(ZipArchiveEntry entry, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using Stream content = entry.Open();
        using FileStream file = new(path, FileMode.CreateNew, FileAccess.Write);
        content.CopyTo(file);
    }

    private static string Inside(string folder, string name)
    {
        string path = Path.GetFullPath(name, folder);
        bool isPlain =
            name.StartsWith(FilesPrefix, StringComparison.Ordinal)
            && name.Split('/').All(part => part != ".." && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0);
        if (!isPlain || !path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new InvalidDataException($"`{name}` lies outside the scratch folder");
        }

        return path;
    }

    private sealed record Manifest(string Script, string[] Folders);
}
