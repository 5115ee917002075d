namespace Noma.Core.Schemes;

/// <summary>
/// A scheme of your own that may send any <see cref="Transmission"/>. It is loaded and run as an
/// <see cref="INomaScheme"/> is, and judged by <see cref="Evaluation.Evaluator.Evaluate(Problem, Transmission)"/>.
/// </summary>
public interface ITransmissionScheme
{
    /// <summary>The name that experiments list under <c>schemes</c>.</summary>
    string Name { get; }

    /// <summary>True lets slots go without an analog precoder. EE then counts an RF chain for each antenna.</summary>
    bool IsFullyDigital => false;

    /// <summary>Designs the transmission for one realization, or returns null if none was found.</summary>
    /// <param name="problem">The same draw that every other scheme gets.</param>
    /// <param name="random">Seeded for this realization. Use no other randomness, or runs will not repeat.</param>
    Transmission? Solve(Problem problem, Random random);
}
