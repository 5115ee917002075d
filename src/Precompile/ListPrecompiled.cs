#nullable enable
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// Names the precompiled copies in a program's deps.json, as the assemblies of one platform. MSBuild compiles this
/// file against .NET Standard 2.0, which cannot read JSON.
/// </summary>
public sealed class ListPrecompiled : Task
{
    // A library's portable assemblies: "runtime": { "lib/net8.0/A.dll": { … }, … }
    private const string Assemblies = @"""runtime"":\s*\{(\s*""([^""]*/)?(?<file>[^""/]+)"":\s*\{[^{}]*\},?)+\s*\}";

    [Required]
    public string DepsFile { get; set; } = "";

    /// <summary>Where the copies are, from the program's folder.</summary>
    [Required]
    public string Folder { get; set; } = "";

    [Required]
    public string Platform { get; set; } = "";

    public override bool Execute()
    {
        File.WriteAllText(DepsFile, Regex.Replace(File.ReadAllText(DepsFile), Assemblies, WithCopies));
        return true;
    }

    // A platform's assemblies stand in for all of the library's portable ones, so none may be missing.
    private string WithCopies(Match portable)
    {
        string[] copies = portable.Groups["file"].Captures.Cast<Capture>().Select(file => $"{Folder}/{file}").ToArray();
        if (!copies.All(copy => File.Exists(Path.Combine(Path.GetDirectoryName(DepsFile), copy))))
        {
            return portable.Value;
        }

        string kind = $@"{{ ""rid"": ""{Platform}"", ""assetType"": ""runtime"" }}";
        string entries = string.Join(", ", copies.Select(copy => $@"""{copy}"": {kind}"));
        return $@"{portable.Value}, ""runtimeTargets"": {{ {entries} }}";
    }
}
