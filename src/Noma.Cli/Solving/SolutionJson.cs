using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Json;
using Noma.Plugins.Frames;

namespace Noma.Cli.Solving;

/// <summary><see cref="SolutionFields"/> as one line: no nulls, matrices by row, complex ones in two parts.</summary>
/// <remarks>JsonSerializer would take longer to start than most solves take.</remarks>
internal static class SolutionJson
{
    public static string Of(SolvedDraw draw)
    {
        ArrayBufferWriter<byte> bytes = new();
        using (Utf8JsonWriter json = new(bytes))
        {
            Write(json, SolutionFields.Of(draw));
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int whole:
                json.WriteNumberValue(whole);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case FrameArray array:
                Write(json, Plain(array));
                break;
            case OrderedDictionary<string, object?> fields:
                WriteFields(json, fields);
                break;
            default:
                WriteList(json, (IEnumerable)value);
                break;
        }
    }

    private static void WriteFields(Utf8JsonWriter json, OrderedDictionary<string, object?> fields)
    {
        json.WriteStartObject();
        foreach ((string name, object? value) in fields)
        {
            if (value is not null)
            {
                json.WritePropertyName(name);
                Write(json, value);
            }
        }

        json.WriteEndObject();
    }

    private static void WriteList(Utf8JsonWriter json, IEnumerable items)
    {
        json.WriteStartArray();
        foreach (object item in items)
        {
            Write(json, item);
        }

        json.WriteEndArray();
    }

    private static object Plain(FrameArray array) =>
        array switch
        {
            { IsComplex: true } => new OrderedDictionary<string, object?>
            {
                ["re"] = Rows(array, index => array[index].Real),
                ["im"] = Rows(array, index => array[index].Imaginary),
            },
            { Shape.Count: 2 } => Rows(array, index => array.Parts[index]),
            _ => array.Parts,
        };

    private static double[][] Rows(FrameArray matrix, Func<int, double> entry)
    {
        int rows = matrix.Shape[0];
        double[] Row(int row) => [.. Enumerable.Range(0, matrix.Shape[1]).Select(column => entry(column * rows + row))];
        return [.. Enumerable.Range(0, rows).Select(Row)];
    }
}
