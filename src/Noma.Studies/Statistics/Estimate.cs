namespace Noma.Studies.Statistics;

/// <summary>A mean and its 95% intervals, which one draw alone does not give.</summary>
/// <param name="Mean">The mean over the draws.</param>
/// <param name="Ci95">The half-width of Student's interval, which is too narrow where some draws are rare.</param>
/// <param name="Low">The lower end of the interval that holds there too. Error bars and verdicts use this one.</param>
/// <param name="High">Its upper end.</param>
internal sealed record Estimate(double Mean, double? Ci95 = null, double? Low = null, double? High = null)
{
    public double? HalfWidth => (High - Low) / 2;

    public Estimate Over(double divisor) => new(Mean / divisor, Ci95 / divisor, Low / divisor, High / divisor);

    /// <summary>Such as "29.25 [28.91, 29.42]", with as many decimals as tell the ends apart.</summary>
    public string Text()
    {
        int decimals = HalfWidth > 0 ? Math.Clamp(-(int)Math.Floor(Math.Log10(HalfWidth.Value)), 2, 9) : 2;
        string Fixed(double? value) => (value + 0.0)?.ToString($"F{decimals}", null) ?? "";
        return HalfWidth is null ? Fixed(Mean) : $"{Fixed(Mean)} [{Fixed(Low)}, {Fixed(High)}]";
    }

    public Estimate Negated() => new(-Mean, Ci95, -High, -Low);

    /// <summary>Cuts the interval to the values that are possible, and a sharpened mean too.</summary>
    public Estimate Within(double min, double max = double.PositiveInfinity) =>
        this with
        {
            Mean = Math.Max(Mean, min),
            Low = Low < min ? min : Low,
            High = High is { } high ? Math.Clamp(high, min, max) : null,
        };
}
