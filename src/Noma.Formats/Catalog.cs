namespace Noma.Formats;

/// <summary>What a reader found in a file.</summary>
internal sealed class Catalog(string format)
{
    public const int MaxNameLength = 1024;

    private const int MaxDepth = 32;
    private const int MaxVariables = 200_000;

    public string Format { get; } = format;

    /// <summary>True for the files of MATLAB and Octave, which drop trailing axes of length 1.</summary>
    public bool FromMatlab { get; set; }

    /// <summary>Where the format holds a single array, its name is empty.</summary>
    public List<ArrayVariable> Variables { get; } = [];

    /// <summary>Choices that the reader made and the user should see, such as a skipped header row.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// Keeps a damaged or self-containing cell, struct or group from exhausting the stack or the memory.
    /// </summary>
    public void RequireRoom(VariableName name)
    {
        bool tooMany = name.Depth > 0 && Variables.Count >= MaxVariables;
        if (name.Depth > MaxDepth || name.Linear.Length > MaxNameLength || tooMany)
        {
            throw new ArrayFileException(
                $"Cells, structs and groups are searched only {MaxDepth} deep, up to {MaxVariables} arrays and up to "
                    + $"{MaxNameLength} characters of name. Save the data as one numeric array."
            );
        }
    }
}
