using System.Text.RegularExpressions;

namespace Noma.Formats;

/// <summary>The type names that Octave writes into both its text and its HDF5 files.</summary>
internal static partial class OctaveTypes
{
    public static bool IsNumeric(string type) => Numeric().IsMatch(type);

    public static bool IsString(string type) => type.EndsWith("string", StringComparison.Ordinal);

    public static ArrayVariable Unsupported(VariableName name, string type) =>
        ArrayVariable.Unsupported(
            name,
            IsString(type) ? "text" : $"of Octave's type '{type}'",
            "Save full(double(H)) instead."
        ) with
        {
            IsComplex = type.Contains("complex", StringComparison.Ordinal),
        };

    [GeneratedRegex("^(float )?(complex )?(u?int(8|16|32|64) )?(scalar|matrix)$")]
    private static partial Regex Numeric();
}
