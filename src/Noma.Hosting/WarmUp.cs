namespace Noma.Hosting;

/// <summary>
/// Most of a short run goes to loading code on its first use, one step after another. An idle core can do that ahead
/// of time, by running a later step on a sample.
/// </summary>
internal static class WarmUp
{
    /// <summary>Returns at once, and nothing waits for the steps. They must change no result.</summary>
    public static void Start(params Action[] steps)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Array.ForEach(steps, Try)) { IsBackground = true, Name = "warm-up" }.Start();
        }
    }

    private static void Try(Action step)
    {
        try
        {
            step();
        }
        catch (Exception)
        {
            // The real step will meet the same fault, and report it.
        }
    }
}
