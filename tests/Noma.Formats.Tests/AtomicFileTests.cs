namespace Noma.Formats.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_shorter_text_replaces_a_longer_whole_and_has_no_mark()
    {
        AtomicFile.WriteText(_folder["new/a.txt"], "a long first text");
        AtomicFile.WriteText(_folder["new/a.txt"], "é");
        Assert.Equal([0xC3, 0xA9], File.ReadAllBytes(_folder["new/a.txt"]));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        File.WriteAllText(_folder["a.txt"], "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(_folder["a.txt"], stream =>
            {
                stream.Write("new"u8);
                throw new IOException("The disk is full.");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Fact]
    public void The_writer_may_close_the_stream()
    {
        AtomicFile.Write(_folder["a.txt"], stream =>
        {
            using StreamWriter writer = new(stream);
            writer.Write("text");
        });
        Assert.Equal("text", File.ReadAllText(_folder["a.txt"]));
    }
}
