namespace Noma.Core;

/// <summary>What the base station transmits with. Users count from 0.</summary>
/// <param name="Groups">The users of each beam in decoding order: first the user who cancels all the others.</param>
/// <param name="Analog">The analog precoder A, N × M.</param>
/// <param name="Digital">The digital precoder D, M × M, scaled so that each column of A·D has norm 1.</param>
/// <param name="Power">Each user's power.</param>
public sealed record NomaDesign(
    IReadOnlyList<IReadOnlyList<int>> Groups,
    Matrix<Complex> Analog,
    Matrix<Complex> Digital,
    IReadOnlyList<double> Power
);
