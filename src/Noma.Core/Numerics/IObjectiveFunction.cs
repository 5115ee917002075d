namespace Noma.Core.Numerics;

/// <summary>A loss over real unknowns, as <see cref="Lbfgs"/> needs it.</summary>
internal interface IObjectiveFunction
{
    /// <summary>The unknowns. Their number is a multiple of <see cref="Vector4d.Width"/>.</summary>
    double[] Position { get; }

    double[] Gradient { get; }

    /// <summary>Whether the position last evaluated needs no further descent.</summary>
    bool GoalReached { get; }

    /// <summary>The loss at <see cref="Position"/>; infinite where it is not defined.</summary>
    double Evaluate();

    /// <summary>Fills <see cref="Gradient"/> for the position last evaluated.</summary>
    void Differentiate();

    /// <summary>Estimates the Hessian at the position last differentiated.</summary>
    void MeasureCurvature();

    /// <summary>Multiplies a vector by the inverse of that estimate.</summary>
    void Precondition(double[] vector);
}
