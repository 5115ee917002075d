using System.IO.Compression;
using System.Text.Json;
using Noma.Plugins.Scripts;
using Noma.Studies;

namespace Noma.Programs.Tests.Scripts;

public class ScriptArchiveTests : ProgramTest
{
    [Theory]
    [InlineData("../outside.py")]
    [InlineData("files/../../outside.py")]
    [InlineData("files/a/../../../scratch-outside.py")]
    [InlineData("FOLDER/outside.py")]
    [InlineData("files/a\0.py")]
    public void No_name_leads_out_of_the_scratch_folder(string name)
    {
        name = name.Replace("FOLDER", At(""));
        string scratch = Directory.CreateDirectory(At("scratch")).FullName;
        byte[][] archives =
        [
            Archive(name, "files/a.py", "files/"),
            Archive("files/b.py", name, "files/"),
            Archive("files/c.py", "files/c.py", name),
        ];

        Assert.All(archives, archive => Assert.Throws<InputException>(() => ScriptArchive.Unpack(archive, scratch)));
        Assert.Equal([At("study.toml")], Directory.GetFiles(At("")));
    }

    [Fact]
    public void Damaged_bytes_are_bad_input() =>
        Assert.Throws<InputException>(() => ScriptArchive.Unpack([1, 2, 3], At("scratch")));

    private static byte[] Archive(string file, string script, string folder)
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            zip.CreateEntry(file);
            using Stream manifest = zip.CreateEntry("manifest.json").Open();
            JsonSerializer.Serialize(manifest, new { Script = script, Folders = new[] { folder } });
        }

        return bytes.ToArray();
    }
}
