using System.CommandLine;
using Noma.Plugins;
using Noma.Studies.Plans;

namespace Noma.Hosting;

/// <summary>The options that load the user's schemes.</summary>
internal static class PluginArguments
{
    public static Option<string[]> Plugin { get; } =
        new("--plugin") { HelpName = "X.py|X.m|X.dll", Description = "A scheme of your own. May be repeated" };

    public static Option<string?> Python { get; } =
        new("--python") { HelpName = "PATH", Description = "The Python for X.py [default: NOMA_PYTHON, or python3]" };

    public static Option<string?> Matlab { get; } =
        new("--matlab")
        {
            HelpName = "PATH",
            Description = "The MATLAB or Octave for X.m [default: NOMA_MATLAB, or the PATH's]",
        };

    public static void AddPluginOptions(this Command command)
    {
        command.Add(Plugin);
        command.Add(Python);
        command.Add(Matlab);
    }

    public static PluginOptions PluginOptions(this ParseResult parsed) =>
        new()
        {
            Python = parsed.GetValue(Python) ?? FromEnvironment("NOMA_PYTHON"),
            Matlab = parsed.GetValue(Matlab) ?? FromEnvironment("NOMA_MATLAB"),
        };

    public static SchemeCatalog Catalog(this ParseResult parsed, PluginOptions? options = null) =>
        PluginCatalog.Load(parsed.GetValue(Plugin) ?? [], options ?? parsed.PluginOptions());

    /// <summary>These options as they were given, for a command that is to load the same schemes.</summary>
    public static IEnumerable<string> PluginWords(this ParseResult parsed)
    {
        IEnumerable<(string Name, string? Value)> given = (parsed.GetValue(Plugin) ?? []).Select(path =>
            (Plugin.Name, (string?)path)
        );
        given = given.Append((Python.Name, parsed.GetValue(Python))).Append((Matlab.Name, parsed.GetValue(Matlab)));
        return given
            .Where(option => option.Value is not null)
            .SelectMany(option => new[] { option.Name, option.Value! });
    }

    public static string? FromEnvironment(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : null;
}
