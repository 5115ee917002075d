namespace Noma.Formats;

internal static class ColumnMajorOrder
{
    /// <summary>Visits the row-major indices with the first axis running fastest.</summary>
    public static void Visit(int[] shape, Action<int> visit)
    {
        Walk(shape.Length - 1, 0, 1);

        void Walk(int axis, int first, int stride)
        {
            for (int i = 0; i < shape[axis]; i++)
            {
                if (axis == 0)
                {
                    visit(first + (i * stride));
                }
                else
                {
                    Walk(axis - 1, first + (i * stride), stride * shape[axis]);
                }
            }
        }
    }
}
