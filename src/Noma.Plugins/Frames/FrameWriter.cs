using System.Collections;
using System.Runtime.InteropServices;
using System.Text;

namespace Noma.Plugins.Frames;

/// <summary>Writes null, numbers, flags, text, lists, maps with text keys and <see cref="FrameArray"/>s.</summary>
internal static class FrameWriter
{
    public static void Write(Stream stream, object? value)
    {
        List<double> frame = [0];
        Add(frame, value);
        frame[0] = frame.Count - 1;
        stream.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(frame)));
        stream.Flush();
    }

    private static void Add(List<double> frame, object? value)
    {
        switch (value)
        {
            case null:
                frame.Add((double)Tag.Null);
                break;
            case double number:
                frame.AddRange((double)Tag.Number, number);
                break;
            case int or long:
                frame.AddRange((double)Tag.Integer, Convert.ToDouble(value, null));
                break;
            case bool flag:
                frame.AddRange((double)Tag.Flag, flag ? 1 : 0);
                break;
            case string text:
                byte[] bytes = Encoding.UTF8.GetBytes(text);
                frame.AddRange((double)Tag.Text, bytes.Length);
                frame.AddRange(bytes.Select(one => (double)one));
                break;
            case FrameArray array:
                frame.AddRange((double)(array.IsComplex ? Tag.ComplexArray : Tag.RealArray), array.Shape.Count);
                frame.AddRange(array.Shape.Select(length => (double)length));
                frame.AddRange(array.Parts);
                break;
            case IDictionary map:
                frame.AddRange((double)Tag.Map, map.Count);
                foreach (DictionaryEntry entry in map)
                {
                    Add(frame, entry.Key);
                    Add(frame, entry.Value);
                }

                break;
            case IEnumerable items:
                object?[] list = [.. items.Cast<object?>()];
                frame.AddRange((double)Tag.List, list.Length);
                Array.ForEach(list, item => Add(frame, item));
                break;
            default:
                throw new ArgumentException($"A frame cannot hold a {value.GetType().Name}.", nameof(value));
        }
    }
}
