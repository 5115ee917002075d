using System.Text.RegularExpressions;
using Noma.Studies.Experiments;

namespace Noma.Studies.Tests.Experiments;

public class KeyDocsTests
{
    private const string Heading = "| Table | Key | Default | Takes | Meaning |\n|---|---|---|---|---|\n";

    [Fact]
    public void The_manual_lists_every_key_as_it_is_declared()
    {
        string path = Recording.SourceFile("../../docs/experiments.md");
        string table = Heading + string.Concat(Keys.All.Select(Row));
        if (Recording.IsOn)
        {
            File.WriteAllText(
                path,
                Regex.Replace(File.ReadAllText(path), Regex.Escape(Heading) + @"(\|.*\n)*", _ => table)
            );
        }

        Assert.True(File.ReadAllText(path).Contains(table + "\n"), $"NOMA_RECORD=1 writes this to {path}:\n{table}");
    }

    private static string Row(Key key)
    {
        string shownDefault = key.Default is null ? "" : $"`{TomlText.Of(key.Default)}`";
        string help = key.Help.Replace("|", "\\|");
        return $"| {key.Table} | `{key.Name}` | {shownDefault} | {key.Kind.Expected} | {help} |\n";
    }
}
