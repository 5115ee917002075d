namespace Noma.Studies;

/// <summary>The predictor's values, averaged over a block of consecutive realizations.</summary>
/// <param name="Block">Counted from 0. In blocks of one draw, it is the realization.</param>
/// <param name="Values">One mean for each of the predictor's formulas.</param>
internal readonly record struct Prediction(int Block, double[] Values);
