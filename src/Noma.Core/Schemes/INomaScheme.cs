namespace Noma.Core.Schemes;

/// <summary>
/// A NOMA scheme of your own. Give a public class a public constructor without parameters, and pass its assembly with
/// <c>--plugin</c>. Each solve gets a new instance, and its design is judged by <see cref="Rates.Evaluate"/>.
/// </summary>
public interface INomaScheme
{
    /// <summary>The name that experiments list under <c>schemes</c>.</summary>
    string Name { get; }

    /// <summary>Designs the transmission for one realization, or returns null if none was found.</summary>
    /// <param name="problem">The same draw that every other scheme gets.</param>
    /// <param name="random">Seeded for this realization. Use no other randomness, or runs will not repeat.</param>
    NomaDesign? Solve(Problem problem, Random random);
}
