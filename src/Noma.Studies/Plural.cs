namespace Noma.Studies;

internal static class Plural
{
    /// <summary>Such as "1 node" or "3 nodes".</summary>
    public static string Of(long count, string noun, string format = "D") =>
        $"{count.ToString(format, null)} {noun}{(count == 1 ? "" : "s")}";
}
