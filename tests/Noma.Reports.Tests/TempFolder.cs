namespace Noma.Reports.Tests;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("noma-reports-").FullName;

    public string Page => File.ReadAllText(this["report.html"]);

    public string this[string relativePath] => Path.Combine(Root, relativePath);

    public string[] Figures(string pattern = "*.svg") =>
        [.. Directory.GetFiles(this["figures"], pattern).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
