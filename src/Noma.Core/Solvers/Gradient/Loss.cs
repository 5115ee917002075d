using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// The loss as a function of the received amplitudes and the beams' power, with its exact gradient. While the beams are infeasible
/// it is the logarithm of the floors' p-norm; afterwards it is −Σ_m [ln(1 + x_m) + μ ln(1 − f_m)], the sum rate behind a barrier.
/// The gradient by a complex number is ∂/∂Re + j ∂/∂Im throughout.
/// </summary>
internal sealed class Loss(UnitChannels channels, int beams)
{
    /// <summary>The descent to feasibility goes on to here, because the barrier is too steep to start from its very edge.</summary>
    private const double ComfortableFloor = 0.9;

    /// <summary>Makes the rates of the order of 1 at low SNR too, so that tolerances and the barrier keep their meaning.</summary>
    private readonly double _rateScale = Math.Max(1, channels.Noise.Min());
    private readonly double[] _byFloor = new double[beams];
    private readonly double[] _byFirstCost = new double[beams];
    private Effort _effort;
    private bool _seeksFeasibility;

    public GroupFloors Floors { get; } = new(channels, beams);

    /// <summary>M × K: twice the derivative by |amplitude|². Positive for interference, negative for a user's own beam.</summary>
    public double[][] Prices { get; } =
    [.. Enumerable.Range(0, beams).Select(_ => new double[Vector4d.Padded(channels.Users)])];

    /// <summary>λ: twice the derivative by Σ‖v_m‖².</summary>
    public double PowerPrice { get; private set; }

    /// <summary>M × K.</summary>
    public ComplexRows AmplitudeGradient { get; } = new(beams, channels.Users);

    public bool Arrived => _seeksFeasibility && Floors.HighestFloor < ComfortableFloor;

    public void Aim(Effort newEffort, bool atFeasibility) => (_effort, _seeksFeasibility) = (newEffort, atFeasibility);

    /// <summary>Descends a objective that is built on this loss, first to feasibility and then to the sum rate. Returns the merit reached.</summary>
    public double Descend(IObjectiveFunction objective, Lbfgs optimiser, Effort newEffort, CancellationToken cancel)
    {
        Aim(newEffort, atFeasibility: false);
        if (!double.IsFinite(objective.Evaluate()))
        {
            _seeksFeasibility = true;
            optimiser.Minimise(_effort.StepsToFeasibility, _effort.Tolerance, cancel);
            _seeksFeasibility = false;
        }

        optimiser.Minimise(_effort.Steps, _effort.Tolerance, cancel);
        return Floors.Merit;
    }

    [MethodImpl(Jit.Kernel)]
    public double Evaluate(ComplexRows amplitudes, double beamPower)
    {
        Floors.Measure(amplitudes, beamPower);
        return !double.IsFinite(Floors.HighestFloor) ? double.PositiveInfinity
            : _seeksFeasibility ? LogOfFloorNorm()
            : Floors.Feasible ? NegativeSumRate()
            : double.PositiveInfinity;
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
                double byCost = _byFloor[m] * Floors.Weight[k] + (k == users[0] ? _byFirstCost[m] : 0);
                double price = 2 * byCost / Floors.OwnGain[k];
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

    [MethodImpl(Jit.Kernel)]
    private double NegativeSumRate()
    {
        double loss = 0;
        for (int m = 0; m < beams; m++)
        {
            (double surplus, double slack) = (Floors.Surplus[m], 1 - Floors.Floor[m]);
            double elasticity = _rateScale * surplus / (1 + surplus);
            loss -= _rateScale * PortableMath.LogOnePlus(surplus) + _effort.Barrier * PortableMath.Log(slack);
            _byFloor[m] = (elasticity + _effort.Barrier) / slack;
            _byFirstCost[m] = elasticity / Floors.Cost[Floors.Groups[m][0]];
        }

        return loss;
    }

    [MethodImpl(Jit.Kernel)]
    private double LogOfFloorNorm()
    {
        double sum = 0;
        for (int m = 0; m < beams; m++)
        {
            double term = Floors.Floor[m] / Floors.HighestFloor;
            for (int i = 0; i < _effort.Squarings; i++)
            {
                term *= term;
            }

            _byFloor[m] = term;
            sum += term;
        }

        for (int m = 0; m < beams; m++)
        {
            _byFloor[m] = _byFloor[m] > 0 ? _byFloor[m] / (sum * Floors.Floor[m]) : 0;
            _byFirstCost[m] = 0;
        }

        return PortableMath.Log(Floors.HighestFloor) + PortableMath.Log(sum) / (1 << _effort.Squarings);
    }
}
