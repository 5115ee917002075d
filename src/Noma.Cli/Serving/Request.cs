using Noma.Hosting;
using Noma.Plugins;
using Noma.Plugins.Frames;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Cli.Serving;

/// <summary>The fields of one request, each checked as it is read. Null is as good as missing.</summary>
internal sealed class Request
{
    private static readonly string[] Known =
    [
        .. "command folder experiment set plugins python matlab channels".Split(' '),
        .. "scheme realizations designs first_index out workers draws".Split(' '),
    ];

    private readonly Dictionary<string, object?> _fields;

    public Request(object? frame)
    {
        _fields = frame as Dictionary<string, object?> ?? throw new InputException("a request must be a map");
        if (_fields.Keys.FirstOrDefault(name => !Known.Contains(name)) is { } unknown)
        {
            throw new InputException(Spelling.Unknown("field", unknown, Known));
        }
    }

    public string Command => Text("command") ?? throw new InputException("a request needs a `command`");

    public string[] Plugins => Texts("plugins");

    public PluginOptions PluginOptions =>
        new()
        {
            Python = Text("python") ?? PluginArguments.FromEnvironment("NOMA_PYTHON"),
            Matlab = Text("matlab") ?? PluginArguments.FromEnvironment("NOMA_MATLAB"),
        };

    public int FirstIndex => Whole("first_index", 0, 1) ?? 0;

    public GivenChannels? Channels() => this["channels"] is { } array ? new GivenChannels(array, FirstIndex) : null;

    public object? this[string name] => _fields.GetValueOrDefault(name);

    /// <summary>Relative paths start from the caller's folder, which may change between its requests.</summary>
    public void EnterFolder()
    {
        if (Text("folder") is not { } folder)
        {
            return;
        }

        if (!Directory.Exists(folder))
        {
            throw new InputException($"{folder}: there is no such folder");
        }

        Environment.CurrentDirectory = folder;
    }

    /// <param name="defaults">KEY=VALUE, over the experiment file and under the request's own keys.</param>
    public Experiment Experiment(params string[] defaults) =>
        ExperimentFile.Load(Text("experiment"), [.. defaults, .. Texts("set")]);

    public string? Text(string name) => this[name] is { } value ? AsText(name, value) : null;

    public int? Whole(string name, int min, int max) => this[name] is { } value ? AsWhole(name, value, min, max) : null;

    /// <summary>A list or an array of them.</summary>
    public int[]? Realizations()
    {
        object?[]? items = this["realizations"] is FrameArray { IsComplex: false } array
            ? [.. array.Parts.Cast<object>()]
            : List("realizations");
        return items?.Select(item => AsWhole("realization", item, 0, Keys.RealizationLimit - 1)).ToArray();
    }

    public object?[]? List(string name) =>
        this[name] switch
        {
            null => null,
            object?[] items => items,
            _ => throw new InputException($"{name} must be a list"),
        };

    private static string AsText(string name, object? value)
    {
        if (value is not string text || string.IsNullOrWhiteSpace(text) || text.Contains('\0'))
        {
            throw new InputException($"{name} must be text, not {Shown(value)}");
        }

        return text;
    }

    private static int AsWhole(string name, object? value, int min, int max)
    {
        double number = value switch
        {
            long whole => whole,
            double real => real,
            FrameArray { Count: 1, IsComplex: false } single => single.Parts[0],
            _ => double.NaN,
        };
        if (!double.IsInteger(number) || number < min || number > max)
        {
            string shown = Shown(double.IsNaN(number) ? value : number);
            throw new InputException($"{name} must be a whole number from {min} to {max}, not {shown}");
        }

        return (int)number;
    }

    private static string Shown(object? value) =>
        value is string or double or long or bool
            ? TomlText.Excerpt(TomlText.Of(value))
            : Noma.Plugins.Designs.Field.Describe(value);

    private string[] Texts(string name) => [.. (List(name) ?? []).Select(item => AsText($"each of {name}", item))];
}
