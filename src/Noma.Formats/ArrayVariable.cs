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
    ) =>
        new(name, [], false, () =>
            throw new ArrayFileException($"{Subject(name)} is {what}, which cannot be read. {remedy}")
        )
        {
            Obstacle = what,
        };

    public static ArrayVariable Unreadable(VariableName name, ArrayFileException reason) =>
        new(name, [], false, () => throw reason) { Obstacle = "unreadable", HidesArrays = true };

    public override string ToString() =>
        $"{Name} ({Obstacle ?? $"{ArraySize.Format(Shape)}, {(IsComplex ? "complex" : "real")}"})".TrimStart();

    private static string Subject(VariableName name) => name.Linear.Length == 0 ? "The data" : $"'{name}'";
}
