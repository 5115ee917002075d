namespace Noma.Plugins.Scripts;

/// <summary>A new temporary folder that only this user can enter.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("noma-").FullName;

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or a file in it is still open. Neither is worth failing a run for.
        }
    }
}
