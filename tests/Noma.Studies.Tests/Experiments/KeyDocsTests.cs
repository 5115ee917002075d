using Noma.Studies.Experiments;

namespace Noma.Studies.Tests.Experiments;

public class KeyDocsTests
{
    [Fact]
    public void The_manual_lists_every_key_as_it_is_declared()
    {
        string table = string.Concat(
            Keys.All.Select(key =>
                $"| {key.Table} | `{key.Name}` | {(key.Default is null ? "" : $"`{TomlText.Of(key.Default)}`")} | {key.Kind.Expected} | {key.Help.Replace("|", "\\|")} |\n"
            )
        );

        Assert.True(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "experiments.md")).Contains(table),
            $"docs/experiments.md should hold:\n{table}"
        );
    }
}
