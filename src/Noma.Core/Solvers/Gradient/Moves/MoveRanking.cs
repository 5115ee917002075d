using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>
/// Predicts what the <see cref="MoveCandidates"/> would gain, without a descent. The loss itself is evaluated for the
/// new groups, with only the moved users' amplitudes changed, and the <see cref="AmplitudeModel"/> adds what the others
/// pay for that. A move thus takes K·M operations, under any objective and impairments.
/// </summary>
internal sealed class MoveRanking(UnconstrainedBeams beams, AmplitudeModel model)
{
    private readonly MoveCandidates _candidates = new(beams, model);
    private readonly ComplexRows _amplitudes = new(beams.Count, beams.Channels.Users);

    /// <summary>
    /// Moves from the beams' present groups and position, each with its predicted change of the loss, the lowest first.
    /// The change is infinite where feasible beams would not stay so.
    /// </summary>
    public (Move[] Moves, double[] Changes) Rank(DescentSettings settings, CancellationToken cancel)
    {
        Loss loss = beams.Loss;
        beams.Evaluate();
        loss.Configure(settings, seekFeasibility: !loss.Feasible);
        double present = beams.Evaluate();
        if (!double.IsFinite(present))
        {
            return ([], []);
        }

        beams.Differentiate();
        beams.MeasureCurvature();
        model.Fit();
        int[][] groups = loss.Groups;
        Move[] moves = _candidates.For(groups);
        double[] changes = new double[moves.Length];
        for (int i = 0; i < moves.Length; i++)
        {
            cancel.ThrowIfCancellationRequested();
            changes[i] = LossAfter(moves[i], groups) - present;
        }

        loss.Groups = groups;
        Array.Sort(changes, moves);
        return (moves, changes);
    }

    [MethodImpl(Jit.Kernel)]
    private double LossAfter(Move move, int[][] groups)
    {
        if (move.Apply(groups) is not { } moved)
        {
            return double.PositiveInfinity;
        }

        beams.Amplitudes.CopyTo(_amplitudes);
        double burden = 0;
        foreach (Placement placement in move.Placements)
        {
            burden += placement.AddedBurden;
            for (int m = 0; m < groups.Length; m++)
            {
                _amplitudes[m, placement.User] = model.Amplitude(placement, m);
            }
        }

        beams.Loss.Groups = moved;
        double loss = beams.Loss.Evaluate(_amplitudes, model.BeamPower) + burden;
        return double.IsNaN(loss) ? double.PositiveInfinity : loss;
    }
}
