using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Noma.Formats.Text;

/// <summary>
/// Reads the text that Octave's <c>save</c> writes by default: lines of <c># key: value</c>, each group followed by its
/// data.
/// </summary>
internal sealed partial class OctaveTextReader(Catalog catalog, List<TextLine> lines)
{
    private int _next;

    public static bool Recognises(string text) => FirstVariable().IsMatch(text.AsSpan(0, Math.Min(text.Length, 4096)));

    public static Catalog List(string text)
    {
        Catalog catalog = new("Octave text") { FromMatlab = true };
        new OctaveTextReader(catalog, [.. TextLines.Of(text)]).ReadAll();

        // A cut in the last number would otherwise pass for a shorter number.
        if (text.AsSpan().TrimEnd(TextLines.DosEndOfFile) is [.., >= '0' and <= '9' or '.'])
        {
            throw new ArrayFileException(
                "The file seems truncated: it ends within a line. "
                    + "Save it again, or end it with a line break if it is whole."
            );
        }

        return catalog;
    }

    private void ReadAll()
    {
        while (SkipToName())
        {
            ReadValue(new(ReadName()));
        }
    }

    private void ReadValue(VariableName name, Func<long, IReadOnlyList<long>, VariableName>? nameOfElement = null)
    {
        catalog.RequireRoom(name);
        string type = Require("type").Replace("global ", "", StringComparison.Ordinal);
        switch (type)
        {
            case "cell":
                long[] shape = ReadShape(out _);
                for (long i = 0; i < ArraySize.Count(shape); i++)
                {
                    ReadName();
                    ReadValue((nameOfElement ?? name.Cell)(i, shape));
                }

                break;
            case "scalar struct" or "struct":
                ReadFields(name, isArray: type == "struct");
                break;
            case string when OctaveTypes.IsNumeric(type):
                ReadNumbers(name, type);
                break;
            default:
                SkipUnsupported(name, type);
                catalog.Variables.Add(OctaveTypes.Unsupported(name, type));
                break;
        }
    }

    private void ReadFields(VariableName name, bool isArray)
    {
        if (Peek("ndims") is not null)
        {
            ReadShape(out _);
        }

        // A struct array is saved as one cell for each field.
        for (long left = ToCount(Require("length")); left > 0; left--)
        {
            string field = ReadName();
            ReadValue(name.Field(field), isArray ? (index, shape) => name.Field(field, index, shape) : null);
        }
    }

    private void ReadNumbers(VariableName name, string type)
    {
        bool columnMajor = true;
        long[] shape = type.EndsWith("scalar", StringComparison.Ordinal) ? [1, 1] : ReadShape(out columnMajor);
        bool isComplex = type.Contains("complex", StringComparison.Ordinal);
        int first = _next;
        SkipToName();
        OctaveNumberBlock block = new(
            lines[first.._next],
            shape,
            columnMajor,
            isComplex,
            isSingle: type.StartsWith("float", StringComparison.Ordinal)
        );
        block.RequireComplete(name);
        catalog.Variables.Add(new(name, shape, isComplex, block.Load));
    }

    private void SkipUnsupported(VariableName name, string type)
    {
        int listed = catalog.Variables.Count;
        while (_next < lines.Count && Peek("name") is null)
        {
            if (Peek("length") is null)
            {
                _next++;
            }
            else if (OctaveTypes.IsString(type))
            {
                // A string may span lines that look like our keys.
                for (long bytes = ToCount(Require("length")); bytes >= 0 && _next < lines.Count; _next++)
                {
                    bytes -= Encoding.UTF8.GetByteCount(lines[_next].Text.Span) + 1;
                }
            }
            else
            {
                // Function handles and objects carry variables of their own.
                ReadFields(name, isArray: false);
            }
        }

        catalog.Variables.RemoveRange(listed, catalog.Variables.Count - listed);
    }

    /// <summary>
    /// A matrix given by rows and columns is written row by row, one given by <c>ndims</c> in column-major order.
    /// </summary>
    private long[] ReadShape(out bool columnMajor)
    {
        columnMajor = Peek("ndims") is not null;
        if (!columnMajor)
        {
            return [ToCount(Require("rows")), ToCount(Require("columns"))];
        }

        long rank = ToCount(Require("ndims"));
        string[] lengths =
            _next < lines.Count ? lines[_next++].Text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries) : [];
        if (lengths.Length != rank || rank > ArraySize.MaxAxes)
        {
            throw Expected($"{rank} sizes", _next);
        }

        return Array.ConvertAll(lengths, ToCount);
    }

    private string ReadName()
    {
        string? name = SkipToName() ? Require("name") : null;
        if (name is null || name.Length > Catalog.MaxNameLength)
        {
            throw Expected("another variable", _next);
        }

        return name;
    }

    private bool SkipToName()
    {
        while (_next < lines.Count && Peek("name") is null)
        {
            _next++;
        }

        return _next < lines.Count;
    }

    private string? Peek(string key)
    {
        ReadOnlySpan<char> line = _next < lines.Count ? lines[_next].Text.Span : [];
        ReadOnlySpan<char> entry = line is ['#' or '%', ' ', ..] ? line[2..] : [];
        bool hasKey = entry.StartsWith(key) && entry[key.Length..] is [':', ..];
        return hasKey ? entry[(key.Length + 1)..].Trim().ToString() : null;
    }

    private string Require(string key)
    {
        string value = Peek(key) ?? throw Expected($"'# {key}:'", _next + 1);
        _next++;
        return value;
    }

    private long ToCount(string text)
    {
        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count))
        {
            throw Expected("a size", _next);
        }

        return count;
    }

    private static ArrayFileException Expected(string what, int line) =>
        ArrayFileException.Damaged($"expected {what} at line {line}");

    [GeneratedRegex(@"(^|[\r\n])[#%] name: [^\r\n]*[\r\n]+[#%] type: |^# Created by Octave ")]
    private static partial Regex FirstVariable();
}
