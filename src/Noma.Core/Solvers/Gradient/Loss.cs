using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The loss L as a function of the received amplitudes and the beams' power, with its exact gradient. While the beams
/// are infeasible it is ln ‖f‖_p of the floors; afterwards it is −Σ_m [ln(1 + x_m) + μ ln(1 − f_m)], the sum rate with
/// a log barrier (see <see cref="GroupFloors"/> for f and x). The gradient ∇z for a complex z is ∂L/∂Re z + j ∂L/∂Im z
/// throughout.
/// </summary>
internal sealed class Loss(UnitChannels channels, int beams)
{
    /// <summary>
    /// The descent to feasibility goes on until all floors are below this, because the barrier is too steep near 1.
    /// </summary>
    private const double GoalFloor = 0.9;

    /// <summary>
    /// Makes the rates of the order of 1 at low SNR too, so that tolerances and the barrier keep their meaning.
    /// </summary>
    private readonly double _rateScale = Math.Max(1, channels.Noise.Min());

    /// <summary>∂L/∂f_m.</summary>
    private readonly double[] _floorSlope = new double[beams];

    /// <summary>∂L/∂c_first of each group, with its floor held.</summary>
    private readonly double[] _firstCostSlope = new double[beams];
    private DescentSettings _settings;
    private bool _seeksFeasibility;

    public GroupFloors Floors { get; } = new(channels, beams);

    /// <summary>
    /// M × K: 2 ∂L/∂|h_kᴴv_m|². It is the interference price on the other groups' users, and negative on a beam's own.
    /// </summary>
    public double[][] Prices { get; } =
    [.. Enumerable.Range(0, beams).Select(_ => new double[Vector4d.Padded(channels.Users)])];

    /// <summary>λ = 2 ∂L/∂Σ‖v_m‖².</summary>
    public double PowerPrice { get; private set; }

    /// <summary>M × K: ∇amplitudes, each amplitude times its price.</summary>
    public ComplexRows AmplitudeGradient { get; } = new(beams, channels.Users);

    /// <summary>Whether a descent to feasibility can stop.</summary>
    public bool GoalReached => _seeksFeasibility && Floors.MaxFloor < GoalFloor;

    /// <summary>Chooses μ, p and which of the two losses to evaluate.</summary>
    public void Configure(DescentSettings settings, bool seekFeasibility)
    {
        _settings = settings;
        _seeksFeasibility = seekFeasibility;
    }

    /// <summary>
    /// Minimises an objective that is built on this loss, first to feasibility and then for the sum rate. Returns the
    /// score reached.
    /// </summary>
    public double Descend(
        IObjectiveFunction objective,
        Lbfgs optimiser,
        DescentSettings settings,
        CancellationToken cancel
    )
    {
        Configure(settings, seekFeasibility: false);
        if (!double.IsFinite(objective.Evaluate()))
        {
            _seeksFeasibility = true;
            optimiser.Minimise(settings.MaxFeasibilitySteps, settings.Tolerance, cancel);
            _seeksFeasibility = false;
        }

        optimiser.Minimise(settings.MaxSteps, settings.Tolerance, cancel);
        return Floors.Score;
    }

    /// <summary>L for the amplitudes h_kᴴv_m (M × K) and Σ‖v_m‖²; infinite where it is not defined.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Evaluate(ComplexRows amplitudes, double beamPower)
    {
        Floors.Measure(amplitudes, beamPower);
        if (!double.IsFinite(Floors.MaxFloor))
        {
            return double.PositiveInfinity;
        }

        if (_seeksFeasibility)
        {
            return LogOfFloorNorm();
        }

        return Floors.Feasible ? NegativeSumRate() : double.PositiveInfinity;
    }

    /// <summary>Sets the prices and the gradient for the amplitudes last evaluated.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Differentiate(ComplexRows amplitudes)
    {
        PowerPrice = 0;
        foreach (double[] prices in Prices)
        {
            Array.Clear(prices);
        }

        for (int m = 0; m < beams; m++)
        {
            int[] users = Floors.Groups[m];
            foreach (int k in users)
            {
                // The chain rule through c_k = (interference + noise_k · Σ‖v‖²) / own gain.
                double directSlope = k == users[0] ? _firstCostSlope[m] : 0;
                double costSlope = _floorSlope[m] * Floors.Weight[k] + directSlope;
                double price = 2 * costSlope / Floors.OwnGain[k];
                PowerPrice += price * channels.Noise[k];
                for (int other = 0; other < beams; other++)
                {
                    Prices[other][k] = other == m ? -price * Floors.Cost[k] : price;
                }
            }
        }

        for (int m = 0; m < beams; m++)
        {
            AmplitudeGradient.SetWeighted(m, Prices[m], amplitudes, m);
        }
    }

    /// <summary>The loss of feasible beams. It also sets the slopes.</summary>
    [MethodImpl(Jit.Kernel)]
    private double NegativeSumRate()
    {
        double loss = 0;
        for (int m = 0; m < beams; m++)
        {
            double surplus = Floors.Surplus[m];
            double slack = 1 - Floors.Floor[m];
            loss -= _rateScale * PortableMath.LogOnePlus(surplus) + _settings.Barrier * PortableMath.Log(slack);

            // x is proportional to slack / c_first, and d ln(1 + x) / d ln x = x / (1 + x).
            double logSlope = _rateScale * surplus / (1 + surplus);
            _floorSlope[m] = (logSlope + _settings.Barrier) / slack;
            _firstCostSlope[m] = logSlope / Floors.Cost[Floors.Groups[m][0]];
        }

        return loss;
    }

    /// <summary>
    /// ln ‖f‖_p = ln f_max + ln Σ(f_m / f_max)^p / p, which cannot overflow. It also sets the slopes.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double LogOfFloorNorm()
    {
        double[] terms = _floorSlope;
        double sum = 0;
        for (int m = 0; m < beams; m++)
        {
            double term = Floors.Floor[m] / Floors.MaxFloor;
            for (int i = 0; i < _settings.Squarings; i++)
            {
                term *= term;
            }

            terms[m] = term;
            sum += term;
        }

        for (int m = 0; m < beams; m++)
        {
            _floorSlope[m] = terms[m] > 0 ? terms[m] / (sum * Floors.Floor[m]) : 0;
            _firstCostSlope[m] = 0;
        }

        int p = 1 << _settings.Squarings;
        return PortableMath.Log(Floors.MaxFloor) + PortableMath.Log(sum) / p;
    }
}
