using System.Net;
using Akka.Configuration;
using CsCheck;
using Noma.Actors.Clustering;
using Noma.Studies;

namespace Noma.Actors.Tests.Clustering;

public class NetworkSettingsTests
{
    [Theory]
    [InlineData("akka { a = [1,2} }", "line 1: this } has no partner")]
    [InlineData("akka { a = 1 }\n}\nakka.b = 2", "line 2: this } has no partner")]
    [InlineData("akka {\na = 1", "line 1: this { is never closed")]
    [InlineData("akka.a = ${akka.a}", "substitutions")]
    [InlineData("akka.a = ${?HOME}", "substitutions")]
    [InlineData("include \"other.conf\"", "includes")]
    [InlineData("akka.a = \"open", "never closed")]
    [InlineData("akka.a = [1] {}", "a list and an object")]
    [InlineData("Akka.a = 1", "case-sensitive")]
    public void Hocon_that_would_hang_or_mislead_the_parser_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => HoconFile.Parse(text, "x.conf")).Message);

    [Fact]
    public void Brackets_in_strings_and_comments_are_text() =>
        Assert.Equal(
            "}${[\"",
            HoconFile.Parse("# }\r\nakka { // ]\r\n a = \"}${[\\\"\" }", "x.conf").GetString("akka.a")
        );

    [Fact]
    public void Mangled_hocon_gives_settings_or_an_input_error() =>
        Gen.String[Gen.Char["{}[]=:,.\"\n a1#+"], 0, 14]
            .ForAll(
                tail =>
                    Assert.True(
                        Record.Exception(() => HoconFile.Parse("akka.x = 1\n" + tail, "x.conf"))
                            is null
                                or InputException
                    ),
                count: 500
            );

    [Theory]
    [InlineData("LocalHost:4053", "127.0.0.1")]
    [InlineData("Seed.Lab:1", "seed.lab")]
    [InlineData("[0:0::1]:4053", "[::1]")]
    public void A_host_has_one_spelling(string given, string host) =>
        Assert.Equal(host, HostName.Endpoint(given, "--seed").Host);

    [Theory]
    [InlineData("seed")]
    [InlineData("seed:0")]
    [InlineData("seed:70000")]
    [InlineData("a\" } akka.x = \":1")]
    [InlineData("akka.tcp://noma@seed:4053")]
    public void Anything_else_is_refused(string given) =>
        Assert.Throws<InputException>(() => HostName.Endpoint(given, "--seed"));

    [Theory]
    [InlineData("0.0.0.0", "127.0.0.1", true, "lab1", false)]
    [InlineData("0.0.0.0", "192.0.2.7", false, "192.0.2.7", false)]
    [InlineData("127.0.0.1", "127.0.0.1", true, "127.0.0.1", false)]
    [InlineData("127.0.0.1", "192.0.2.7", false, "127.0.0.1", true)]
    public void A_node_gives_a_name_that_the_others_can_call(
        string bind,
        string local,
        bool besideSeed,
        string name,
        bool isHidden
    )
    {
        NetworkSettings network = new(IPAddress.Parse(bind), 0, null, null, null, Config.Empty);
        FoundSeed seed = new(new SeedIdentity(new DnsEndPoint("lab1", 4053), 1), IPAddress.Parse(local), besideSeed);

        Assert.Equal((name, isHidden), (network.NodeName(seed), network.IsHiddenFrom(seed)));
    }

    [Fact]
    public void Listening_beyond_loopback_has_to_be_asked_for() =>
        Assert.Contains(
            "--certificate",
            Assert
                .Throws<InputException>(() =>
                    NetworkSettings.From("0.0.0.0", 0, null, null, null, insecure: false, null)
                )
                .Message
        );
}
