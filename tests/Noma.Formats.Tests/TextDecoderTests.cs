using System.Text;

namespace Noma.Formats.Tests;

public class TextDecoderTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    public void Unicode_is_read_with_and_without_a_mark(string name)
    {
        const string text = "name = \"Größe 信道\"\n";
        Encoding encoding = Encoding.GetEncoding(name);
        Assert.Equal(text, TextDecoder.Decode(encoding.GetBytes(text)));
        Assert.Equal(text, TextDecoder.Decode([.. encoding.Preamble, .. encoding.GetBytes(text)]));
    }

    [Fact]
    public void Anything_else_is_Windows_1252() => Assert.Equal("é €", TextDecoder.Decode([0xE9, 0x20, 0x80]));

    [Fact]
    public void No_bytes_are_no_text() => Assert.Equal("", TextDecoder.Decode([]));
}
