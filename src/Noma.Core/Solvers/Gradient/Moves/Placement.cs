namespace Noma.Core.Solvers.Gradient;

/// <summary>A user on a beam, with the amplitudes that the <see cref="AmplitudeModel"/> gives them there.</summary>
/// <param name="User">k.</param>
/// <param name="Beam">Their beam, or <see cref="CanonicalGrouping.Unserved"/>.</param>
/// <param name="Own">The modulus of their amplitude from that beam.</param>
/// <param name="Price">The price of their interference from the other beams.</param>
/// <param name="Cost">Their c_k.</param>
/// <param name="AddedBurden">How much the rest of the loss rises.</param>
internal readonly record struct Placement(
    int User,
    int Beam,
    double Own,
    double Price,
    double Cost,
    double AddedBurden
);
