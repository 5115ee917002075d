namespace Noma.Core.Solvers.Gradient;

/// <summary>Minimises a <see cref="Loss"/> over some beams and the loss's own unknowns.</summary>
internal sealed class Descent
{
    private readonly IObjectiveFunction _beams;
    private readonly Loss _loss;
    private readonly JointUnknowns? _joint;
    private readonly Lbfgs _optimiser;

    /// <param name="beams">Evaluates the loss at its position.</param>
    /// <param name="loss">That loss.</param>
    /// <param name="memory">The pairs that L-BFGS keeps.</param>
    public Descent(IObjectiveFunction beams, Loss loss, int memory)
    {
        _beams = beams;
        _loss = loss;
        _joint = loss.Unknowns is null ? null : new JointUnknowns(beams, loss.Unknowns);
        _optimiser = new Lbfgs(_joint ?? beams, memory);
    }

    /// <summary>Descends first to feasibility, then for the objective. Returns the score reached.</summary>
    public double Run(DescentSettings settings, CancellationToken cancel)
    {
        _loss.Configure(settings, seekFeasibility: false);
        _loss.Rebalance(_beams);
        if (!double.IsFinite(_beams.Evaluate()))
        {
            _loss.Configure(settings, seekFeasibility: true);
            Minimise(settings.MaxFeasibilitySteps, settings.Tolerance, cancel);
            _loss.Configure(settings, seekFeasibility: false);
            ConcedeUntilFeasible();
            _loss.Rebalance(_beams);
        }

        Minimise(settings.MaxSteps, settings.Tolerance, cancel);
        return _loss.Score;
    }

    private void Minimise(int maxSteps, double tolerance, CancellationToken cancel)
    {
        _joint?.Gather();
        _optimiser.Minimise(maxSteps, tolerance, cancel);
    }

    /// <summary>Where the beams cannot afford the margins or the saving of power, those give way.</summary>
    private void ConcedeUntilFeasible()
    {
        if (_loss.Unknowns is not { } unknowns)
        {
            return;
        }

        for (int step = 1; step <= OwnUnknowns.Concessions && !_loss.Feasible; step++)
        {
            unknowns.Concede(step);
            _beams.Evaluate();
        }
    }
}
