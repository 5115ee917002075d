using System.Numerics;

namespace Noma.Formats.Text;

/// <summary>The lines that hold one numeric array in Octave's text format.</summary>
internal sealed class OctaveNumberBlock(
    List<TextLine> lines,
    long[] shape,
    bool columnMajor,
    bool isComplex,
    bool isSingle
)
{
    public void RequireComplete(VariableName name)
    {
        long found = Entries().LongCount();
        if (found != ArraySize.Count(shape))
        {
            throw ArrayFileException.Damaged($"'{name}' should be {ArraySize.Format(shape)} but has {found} values");
        }
    }

    public NumericArray Load()
    {
        int parts = isComplex ? 2 : 1;
        double[] numbers = new double[ArraySize.Require(shape, parts * sizeof(double), long.MaxValue) * parts];
        int filled = 0;
        foreach ((int line, int column, ReadOnlyMemory<char> text) in Entries())
        {
            Spelling spelling = ComplexText.Parse(text.Span, out Complex value);
            if (
                spelling == Spelling.NotANumber
                || (!ComplexText.IsPair(text.Span) && text.Span.Contains(','))
                || (spelling >= Spelling.Imaginary && !isComplex)
            )
            {
                throw ArrayFileException.Damaged(
                    $"{TextLines.Quote(text.Span)} at line {line}, column {column} is not a number"
                );
            }

            numbers[filled++] = Round(value.Real);
            if (isComplex)
            {
                numbers[filled++] = Round(value.Imaginary);
            }
        }

        return NumericArray.Interleaved(shape, columnMajor, new NumberBuffer<double>(numbers), isComplex, PlaceOf);
    }

    // Octave prints just enough digits to recover a single, not its exact value.
    private double Round(double value) => isSingle ? (float)value : value;

    private string PlaceOf(long entry)
    {
        (int line, int column, ReadOnlyMemory<char> _) = Entries().ElementAt((int)entry);
        return $"line {line}, column {column}";
    }

    private IEnumerable<(int Line, int Column, ReadOnlyMemory<char> Text)> Entries()
    {
        foreach ((int number, ReadOnlyMemory<char> text) in lines.Where(line => line.Text.Span is not ['#' or '%', ..]))
        {
            ReadOnlyMemory<char> rest = text.Trim();
            for (int column = 1; !rest.IsEmpty; column++)
            {
                int blank = rest.Span.IndexOfAny(' ', '\t');
                int end = blank >= 0 ? blank : rest.Length;
                yield return (number, column, rest[..end]);
                rest = rest[end..].TrimStart();
            }
        }
    }
}
