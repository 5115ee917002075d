namespace Noma.Reports.Drawing;

/// <summary>Finds the TrueType fonts installed on Linux, macOS and Windows, best first.</summary>
internal static class FontFiles
{
    /// <summary>Names a .ttf file to try before the installed ones.</summary>
    public const string Variable = "NOMA_PDF_FONT";

    /// <summary>Each font tried stays in memory, so a letter that no font has must not load them all.</summary>
    private const int MaxUnknown = 8;

    /// <summary>Those with Helvetica's widths, other plain ones, then those that cover many scripts.</summary>
    private static readonly string[] Preferred =
    [
        "LiberationSans-Regular",
        "Arial",
        "Arimo-Regular",
        "FreeSans",
        "DejaVuSans",
        "NotoSans-Regular",
        "OpenSans-Regular",
        "Roboto-Regular",
        "SegoeUI",
        "Verdana",
        "Arial Unicode",
        "ArialUni",
        "DroidSansFallbackFull",
        "DroidSansFallback",
        "SimHei",
        "Malgun",
    ];

    public static IEnumerable<string> Installed()
    {
        IEnumerable<string> found = In(SystemFolders().Where(Path.IsPathRooted));
        string? chosen = Environment.GetEnvironmentVariable(Variable);
        return string.IsNullOrEmpty(chosen) ? found : found.Prepend(chosen);
    }

    public static IEnumerable<string> In(IEnumerable<string> folders)
    {
        EnumerationOptions everywhere = new()
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 6,
            MatchCasing = MatchCasing.CaseInsensitive,
        };
        ILookup<string, string> files = folders
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.ttf", everywhere))
            .Order(StringComparer.Ordinal)
            .ToLookup(path => Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase);

        // A family's upright, regular face has its shortest name, once "-Regular" is dropped.
        IEnumerable<string> others = files
            .Select(named => named.Key)
            .Except(Preferred, StringComparer.OrdinalIgnoreCase)
            .OrderBy(name => name.Replace("-Regular", "", StringComparison.Ordinal).Length)
            .Take(MaxUnknown);
        return Preferred.Concat(others).SelectMany(name => files[name].Take(1));
    }

    private static string[] SystemFolders()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string localData = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (OperatingSystem.IsWindows())
        {
            string shared = Environment.GetFolderPath(Environment.SpecialFolder.Fonts);
            return [shared, Path.Combine(localData, "Microsoft", "Windows", "Fonts")];
        }

        if (OperatingSystem.IsMacOS())
        {
            return ["/System/Library/Fonts", "/Library/Fonts", Path.Combine(home, "Library", "Fonts")];
        }

        return
        [
            "/usr/share/fonts",
            "/usr/local/share/fonts",
            Path.Combine(localData, "fonts"),
            Path.Combine(home, ".fonts"),
        ];
    }
}
