using System.Text;
using System.Text.RegularExpressions;

namespace Noma.Cli.Serving;

/// <summary>Standard error, save that the log's warnings go to the caller, who raises them as its own.</summary>
internal sealed partial class WarningRelay(TextWriter log, Replies replies) : TextWriter
{
    public override Encoding Encoding => log.Encoding;

    public override void Write(char value) => log.Write(value);

    public override void Write(string? value) => log.Write(value);

    public override void Write(char[] buffer, int index, int count) => log.Write(buffer, index, count);

    public override void WriteLine(string? value)
    {
        Match warning = LoggedWarning().Match(value ?? "");
        if (warning.Success)
        {
            replies.Warning(warning.Groups[1].Value);
        }
        else
        {
            log.WriteLine(value);
        }
    }

    [GeneratedRegex(@"\A\d\d:\d\d:\d\d warning: (.*)")]
    private static partial Regex LoggedWarning();
}
