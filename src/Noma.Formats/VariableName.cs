namespace Noma.Formats;

/// <summary>
/// The way to a nested array in MATLAB's two spellings: <c>H{3}</c> and <c>H{1,2}</c>. Both count from 1.
/// </summary>
internal readonly record struct VariableName(string Linear, string Subscripted, int Depth)
{
    public VariableName(string name)
        : this(name, name, 0) { }

    public VariableName Cell(long index, IReadOnlyList<long> shape) =>
        Append($"{{{index + 1}}}", $"{{{Subscripts(index, shape)}}}");

    public VariableName Field(string field) => Append($".{field}", $".{field}");

    public VariableName Field(string field, long index, IReadOnlyList<long> shape) =>
        ArraySize.Count(shape) == 1
            ? Field(field)
            : Append($"({index + 1}).{field}", $"({Subscripts(index, shape)}).{field}");

    public VariableName Member(string member) => Append($"/{member}", $"/{member}");

    public override string ToString() => Linear;

    private VariableName Append(string linear, string subscripted) =>
        new(Linear + linear, Subscripted + subscripted, Depth + 1);

    private static string Subscripts(long index, IReadOnlyList<long> shape)
    {
        long[] subscripts = new long[shape.Count];
        for (int axis = 0; axis < shape.Count; axis++)
        {
            (index, long remainder) = Math.DivRem(index, Math.Max(shape[axis], 1));
            subscripts[axis] = remainder + 1;
        }

        return string.Join(',', subscripts);
    }
}
