#nullable enable
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>
/// The build task behind THIRD-PARTY-NOTICES.txt: every package that has a file among those published, with its
/// copyright, its licence and its own notices. MSBuild compiles it against .NET Standard 2.0.
/// </summary>
public sealed class WriteNotices : Microsoft.Build.Utilities.Task
{
    private const string Introduction =
        "NomaCluster comes with the software below, which others wrote and license on their own terms.\n"
        + "The numbered texts follow the list. None of them is the licence of NomaCluster itself.\n";

    private static readonly Regex LegalName = new(
        "^(licen[cs]e|notice|third-?party-?notices)",
        RegexOptions.IgnoreCase
    );

    private readonly StringBuilder _page = new(Introduction);
    private readonly List<string> _texts = [];

    public ITaskItem[] Published { get; set; } = [];

    /// <summary>The folders into which NuGet unpacks.</summary>
    public string[] PackageRoots { get; set; } = [];

    /// <summary>The standard texts, such as MIT.txt, for packages that only name their licence.</summary>
    public string LicenceFolder { get; set; } = "";

    /// <summary>The .NET installation, for programs that bring no runtime package; otherwise empty.</summary>
    public string DotnetRoot { get; set; } = "";

    public string OutputFile { get; set; } = "";

    public override bool Execute()
    {
        IEnumerable<string> packages = Published
            .Where(IsFromOthers)
            .Select(file => Path.Combine(file.GetMetadata("NuGetPackageId"), file.GetMetadata("NuGetPackageVersion")))
            .Select(package => package.ToLowerInvariant());
        foreach (string package in new SortedSet<string>(packages, StringComparer.Ordinal))
        {
            AddPackage(PackageRoots.Select(root => Path.Combine(root, package)).First(Directory.Exists));
        }

        if (DotnetRoot.Length > 0)
        {
            _page.Append("\n.NET, whose launcher starts the programs and whose runtime is installed apart from them\n");
            AddLegalFiles(DotnetRoot);
        }

        for (int i = 0; i < _texts.Count; i++)
        {
            _page.Append($"\n======== Text {i + 1} ========\n\n{_texts[i]}\n");
        }

        File.WriteAllText(OutputFile, _page.ToString());
        return !Log.HasLoggedErrors;
    }

    private static bool IsFromOthers(ITaskItem file)
    {
        string package = file.GetMetadata("NuGetPackageId");
        return package.Length > 0 && !package.StartsWith("Noma.", StringComparison.Ordinal);
    }

    private void AddPackage(string folder)
    {
        XDocument manifest = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single());
        XElement? Field(string name) => manifest.Descendants().FirstOrDefault(field => field.Name.LocalName == name);

        string package = $"{Field("id")?.Value} {Field("version")?.Value}";
        _page.Append($"\n{package}\n");
        _page.Append($"  Authors: {Field("authors")?.Value}\n");
        if (Field("copyright") is { } copyright)
        {
            _page.Append($"  Copyright: {copyright.Value}\n");
        }

        if (Field("projectUrl") is { } address)
        {
            _page.Append($"  Home: {address.Value}\n");
        }

        string licence = Field("license")?.Value ?? "none named";
        bool isInPackage = Field("license")?.Attribute("type")?.Value == "file";
        string licenceFile = isInPackage
            ? Path.Combine(folder, licence)
            : Path.Combine(LicenceFolder, licence + ".txt");
        if (!File.Exists(licenceFile))
        {
            Log.LogError(
                $"{package} has the licence `{licence}`. If it allows shipping, put its text in {licenceFile}."
            );
            return;
        }

        AddText(isInPackage ? "Licence" : $"Licence ({licence})", licenceFile);
        AddLegalFiles(folder);
    }

    private void AddLegalFiles(string folder)
    {
        foreach (string path in new SortedSet<string>(Directory.GetFiles(folder), StringComparer.Ordinal))
        {
            string name = Path.GetFileName(path);
            if (LegalName.IsMatch(name))
            {
                AddText($"Its {name}", path);
            }
        }
    }

    /// <summary>Many packages share a text, which is printed once.</summary>
    private void AddText(string label, string path)
    {
        string text = File.ReadAllText(path).Replace("\r\n", "\n").Trim('\n');
        if (!_texts.Contains(text))
        {
            _texts.Add(text);
        }

        _page.Append($"  {label}: text {_texts.IndexOf(text) + 1}\n");
    }
}
