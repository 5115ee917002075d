using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// A loss L as a function of the received amplitudes and the beams' powers, with its exact gradient. A group's floor
/// f_m is the share of its power that its minimum rates take. While the beams are infeasible, L is ln ‖f‖_p; afterwards
/// it is the negative objective with the barrier −μ Σ ln(1 − f_m). The gradient ∇z for a complex z is
/// ∂L/∂Re z + j ∂L/∂Im z throughout.
/// </summary>
internal abstract class Loss(int users, int beams)
{
    /// <summary>
    /// The descent to feasibility goes on until all floors are below this, because the barrier is too steep near 1.
    /// </summary>
    private const double GoalFloor = 0.9;

    /// <summary>
    /// Each beam's users, in SIC order after <see cref="Evaluate"/>. Users who get no power may be left out.
    /// </summary>
    public int[][] Groups { get; set; } = [];

    /// <summary>Unknowns beside the beams, such as margins. A <see cref="Descent"/> moves both together.</summary>
    public virtual OwnUnknowns? Unknowns => null;

    /// <summary>The share of the budget that is sent.</summary>
    public virtual double UsedShare => 1;

    public double MaxFloor { get; protected set; }

    public bool Feasible => MaxFloor < 1;

    /// <summary>Ranks beams. Feasible ones score at least 0, and the others −MaxFloor.</summary>
    public double Score
    {
        get
        {
            if (Feasible)
            {
                return FeasibleScore;
            }

            return double.IsNaN(MaxFloor) ? double.NegativeInfinity : -MaxFloor;
        }
    }

    /// <summary>
    /// M × K: 2 ∂L/∂|h_kᴴv_m|². It is the interference price on the other groups' users, and negative on a beam's own.
    /// </summary>
    public double[][] Prices { get; } = [.. Enumerable.Range(0, beams).Select(_ => new double[Vector4d.Padded(users)])];

    /// <summary>λ, where λ·w_m = 2 ∂L/∂‖v_m‖².</summary>
    public double PowerPrice { get; protected set; }

    /// <summary>w_m. All are 1 where only the beams' total power counts.</summary>
    public double[] PowerWeights { get; } = [.. Enumerable.Repeat(1.0, beams)];

    /// <summary>M × K: ∇amplitudes, each amplitude times its price.</summary>
    public ComplexRows AmplitudeGradient { get; } = new(beams, users);

    /// <summary>Whether a descent to feasibility can stop.</summary>
    public bool GoalReached => SeeksFeasibility && MaxFloor < GoalFloor;

    protected DescentSettings Settings { get; private set; }

    protected bool SeeksFeasibility { get; private set; }

    protected abstract double FeasibleScore { get; }

    /// <summary>The loss that states the problem, for its channels as the search sees them.</summary>
    public static GroupLoss Of(Problem problem, UnitChannels channels) => Of(problem, channels, problem.RfChains);

    /// <summary>The same for any number of beams.</summary>
    public static GroupLoss Of(Problem problem, UnitChannels channels, int beams)
    {
        bool isPerfect = problem.CsiError == 0 && problem.SicResidual == 0;
        return isPerfect && problem.Objective == Objective.SumRate
            ? new SumRateLoss(channels, beams)
            : new ExpectedLoss(problem, channels, beams);
    }

    /// <summary>Chooses μ, p and which of the two losses to evaluate.</summary>
    public void Configure(DescentSettings settings, bool seekFeasibility)
    {
        Settings = settings;
        SeeksFeasibility = seekFeasibility;
    }

    /// <summary>Before a descent, moves own unknowns whose best values may be too far off for its steps.</summary>
    public virtual void Rebalance(IObjectiveFunction beams) { }

    /// <summary>
    /// Precedes <see cref="Evaluate"/>, for a loss that needs each ‖v_m‖². That is the product of these two's rows m.
    /// </summary>
    public virtual void MeasureBeams(ComplexRows weights, ComplexRows weightsTimesGram) { }

    /// <summary>L for the amplitudes h_kᴴv_m (M × K) and Σ‖v_m‖²; infinite where it is not defined.</summary>
    public abstract double Evaluate(ComplexRows amplitudes, double beamPower);

    /// <summary>Sets the prices and the gradient for the amplitudes last evaluated.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate(ComplexRows amplitudes)
    {
        foreach (double[] prices in Prices)
        {
            Array.Clear(prices);
        }

        SetPrices(amplitudes);
        SetAmplitudeGradient(amplitudes);
    }

    /// <summary>Each row m times w_m. The result is the rows themselves, or else the scratch.</summary>
    public virtual ComplexRows TimesPowerWeights(ComplexRows rows, ComplexRows scratch) => rows;

    /// <summary>|λ·w_m|: the curvature that its power gives to a beam.</summary>
    public double PowerCurvature(int beam) => PowerPrice * Math.Abs(PowerWeights[beam]);

    [MethodImpl(Jit.Kernel)]
    protected ComplexRows ScaleByPowerWeights(ComplexRows rows, ComplexRows scaled)
    {
        rows.CopyTo(scaled);
        for (int m = 0; m < PowerWeights.Length; m++)
        {
            scaled.Scale(m, PowerWeights[m]);
        }

        return scaled;
    }

    protected abstract void SetPrices(ComplexRows amplitudes);

    [MethodImpl(Jit.Kernel)]
    protected virtual void SetAmplitudeGradient(ComplexRows amplitudes)
    {
        for (int m = 0; m < Prices.Length; m++)
        {
            AmplitudeGradient.SetWeighted(m, Prices[m], amplitudes, m);
        }
    }
}
