namespace Noma.Core.Channels;

/// <summary>Something that a model knows of each user beside their channel. No scheme is told it.</summary>
/// <param name="Name">That of its array in files and bindings.</param>
/// <param name="Length">How many numbers each user has.</param>
/// <param name="IsFlag">Whether 1 and 0 stand for true and false.</param>
internal sealed record UserFact(string Name, int Length = 1, bool IsFlag = false)
{
    /// <summary>In metres; along the ground where the model has heights.</summary>
    public static UserFact Distance { get; } = new("distance");

    /// <summary>x, y and z in metres. The array stands at x = y = 0.</summary>
    public static UserFact Position { get; } = new("position", Length: 3);

    public static UserFact Los { get; } = new("los", IsFlag: true);
}
