namespace Noma.Formats;

/// <summary>One named thing in a file, known from its header alone.</summary>
internal sealed record ArrayVariable(
    VariableName Name,
    IReadOnlyList<long> Shape,
    bool IsComplex,
    Func<NumericArray> Loader
)
{
    /// <summary>What the variable is, such as "a string", where it is not an array that we can load.</summary>
    public string? Obstacle { get; private init; }

    /// <summary>True where we could not look inside, so that it may hold arrays which are not listed.</summary>
    public bool HidesArrays { get; private init; }

    public long Count => ArraySize.Count(Shape);

    public static ArrayVariable Unsupported(
        VariableName name,
        string what,
        string remedy = "Save the data as a full numeric array."
    )
    {
        string message = $"{Subject(name)} is {what}, which cannot be read. {remedy}";
        return new(name, [], IsComplex: false, () => throw new ArrayFileException(message)) { Obstacle = what };
    }

    public static ArrayVariable Unreadable(VariableName name, ArrayFileException reason) =>
        new(name, [], false, () => throw reason) { Obstacle = "unreadable", HidesArrays = true };

    public override string ToString()
    {
        string numbers = IsComplex ? "complex" : "real";
        string content = Obstacle ?? $"{ArraySize.Format(Shape)}, {numbers}";
        return $"{Name} ({content})".TrimStart();
    }

    private static string Subject(VariableName name) => name.Linear.Length == 0 ? "The data" : $"'{name}'";
}
