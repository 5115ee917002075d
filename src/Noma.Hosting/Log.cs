using System.Globalization;

namespace Noma.Hosting;

internal static class Log
{
    public static void Line(string text) => Console.Error.WriteLine(Stamped(text));

    public static void Lines(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Line(text);
        }
    }

    /// <summary>With the time before it, and no control character by which a name could steer the terminal.</summary>
    public static string Stamped(string text) =>
        string.Create(CultureInfo.InvariantCulture, $"{DateTime.Now:HH:mm:ss} {Printable(text)}");

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
