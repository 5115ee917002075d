using System.Collections;
using System.Text.Json;
using Noma.Plugins.Frames;

namespace Noma.Cli.Solving;

/// <summary><see cref="SolutionFields"/> as one line: no nulls, matrices by row, complex ones in two parts.</summary>
internal static class SolutionJson
{
    public static string Of(SolvedDraw draw) => JsonSerializer.Serialize(Plain(SolutionFields.Of(draw)));

    private static object Plain(object value) =>
        value switch
        {
            FrameArray { IsComplex: true } matrix => new
            {
                re = Rows(matrix, index => matrix[index].Real),
                im = Rows(matrix, index => matrix[index].Imaginary),
            },
            FrameArray { Shape.Count: 2 } matrix => Rows(matrix, index => matrix.Parts[index]),
            FrameArray list => list.Parts,
            OrderedDictionary<string, object?> fields => fields
                .Where(field => field.Value is not null)
                .ToDictionary(field => field.Key, field => Plain(field.Value!)),
            IEnumerable items and not string => items.Cast<object>().Select(Plain),
            _ => value,
        };

    private static double[][] Rows(FrameArray matrix, Func<int, double> entry)
    {
        int rows = matrix.Shape[0];
        double[] Row(int row) => [.. Enumerable.Range(0, matrix.Shape[1]).Select(column => entry(column * rows + row))];
        return [.. Enumerable.Range(0, rows).Select(Row)];
    }
}
