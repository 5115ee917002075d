namespace Noma.Studies.Tests;

/// <summary>One of our CSV files, where no cell is quoted.</summary>
internal sealed class CsvTable(string text)
{
    private readonly string[][] _lines = [.. text.TrimEnd().Split('\n').Select(line => line.Split(','))];

    public string[] Header => _lines[0];

    public string[] this[string column] => [.. _lines.Skip(1).Select(cells => cells[Array.IndexOf(Header, column)])];

    /// <summary>An empty cell is NaN.</summary>
    public double[] Numbers(string column) =>
        [.. this[column].Select(cell => cell.Length == 0 ? double.NaN : double.Parse(cell, null))];

    public string FirstColumns(int count) =>
        string.Concat(_lines.Select(cells => string.Join(',', cells[..count]) + "\n"));
}
