namespace Noma.Studies.Experiments;

/// <summary>Reads an experiment from its file and the <c>--set</c> options.</summary>
internal static class ExperimentFile
{
    private const int MaxBytes = 1 << 20;

    public static Experiment Load(string? path, IReadOnlyList<string> overrides) =>
        path is null
            ? Parse("", "experiment", overrides)
            : Parse(SmallTextFile.Read(path, "experiment file", MaxBytes), path, overrides);

    public static Experiment Parse(string text, string path, IReadOnlyList<string> overrides)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
        Settings defaults = string.IsNullOrWhiteSpace(stem)
            ? Settings.Defaults
            : Settings.Defaults.With(Keys.Name, stem);
        ExperimentBuilder builder = new(defaults);
        builder.AddFile(new TomlReader(line => $"{path}, line {line}", folder).Read(text));
        foreach (string option in overrides)
        {
            builder.AddOverride(SetOption.Read(option));
        }

        return builder.Build();
    }
}
