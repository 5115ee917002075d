namespace Noma.Core.Evaluation;

/// <summary>The rules on precoders that designs of groups and transmissions share.</summary>
internal static class HardwareRules
{
    public const string AnalogBreach =
        "the analog precoder breaks the modulus, wiring or phase grid of the hardware "
        + "(AnalogNetwork.Nearest gives one that fits)";

    private const double NormTolerance = 1e-6;

    public static bool HasSize<T>(Matrix<T> matrix, int rows, int columns)
        where T : struct, IEquatable<T>, IFormattable => matrix.RowCount == rows && matrix.ColumnCount == columns;

    public static bool IsUnitNorm(double squaredNorm) => Math.Abs(squaredNorm - 1) <= NormTolerance;
}
