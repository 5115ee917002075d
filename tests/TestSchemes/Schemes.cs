using System.Numerics;
using MatchedBeams;
using MathNet.Numerics.LinearAlgebra;
using Noma.Core;
using Noma.Core.Beamforming;
using Noma.Core.Power;
using Noma.Core.Schemes;

namespace TestSchemes;

/// <summary>
/// Lets a test strike at a known moment. While the working folder has a file named "hold", a fifth of the draws wait,
/// and their process says so with a folder named "held-PID".
/// </summary>
public sealed class HeldScheme : INomaScheme
{
    public string Name => "held";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        if (random.Next(5) == 0 && File.Exists("hold"))
        {
            Directory.CreateDirectory($"held-{Environment.ProcessId}");
            while (File.Exists("hold"))
            {
                Thread.Sleep(50);
            }
        }

        return new MatchedBeamsScheme().Solve(problem, random);
    }
}

public sealed class ThrowingScheme : INomaScheme
{
    public string Name => "throwing";

    public NomaDesign? Solve(Problem problem, Random random) => throw new NotSupportedException("boom");
}

/// <summary>Fails in a process that has SHORT_OF_MEMORY set, and is <see cref="HeldScheme"/> elsewhere.</summary>
public sealed class HungryScheme : INomaScheme
{
    public string Name => "hungry";

    public NomaDesign? Solve(Problem problem, Random random) =>
        Environment.GetEnvironmentVariable("SHORT_OF_MEMORY") is null
            ? new HeldScheme().Solve(problem, random)
            : throw new InsufficientMemoryException();
}

/// <summary>Designs for channels a thousand times stronger than the true ones.</summary>
public sealed class BoastingScheme : INomaScheme
{
    public string Name => "boasting";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        problem.Channels.MapInplace(entry => 1000 * entry);
        return new MatchedBeamsScheme().Solve(problem, random);
    }
}

/// <summary>Serves the users in turn, each with a fully digital matched filter.</summary>
public class TurnsScheme : ITransmissionScheme
{
    public virtual string Name => "turns";

    public virtual bool IsFullyDigital => true;

    public Transmission? Solve(Problem problem, Random random)
    {
        List<Slot> slots = [];
        for (int user = 0; user < problem.Users; user++)
        {
            Matrix<Complex> beam = problem.Channels.Row(user).Normalize(2).ToColumnMatrix();
            slots.Add(
                Slot.Linear(problem.Users, [user], null, beam, [problem.TotalPower]) with
                {
                    Share = 1.0 / problem.Users,
                }
            );
        }

        return new Transmission(slots);
    }
}

/// <summary>Would have its EE counted with the hybrid array's few RF chains.</summary>
public sealed class SecretlyDigitalScheme : TurnsScheme
{
    public override string Name => "secretly-digital";

    public override bool IsFullyDigital => false;
}

/// <summary>The scheme of samples/python and samples/matlab, in C#.</summary>
public sealed class GroupBeamsScheme : INomaScheme
{
    public string Name => "group-beams";

    public NomaDesign? Solve(Problem problem, Random random)
    {
        Matrix<Complex> directions = problem.Channels.NormalizeRows(2);
        int[] users = [.. Enumerable.Range(0, problem.Users)];
        int[] heads = [.. users.OrderByDescending(user => problem.Channels.Row(user).L2Norm()).Take(problem.RfChains)];
        int HeadOf(int user) =>
            heads.MaxBy(head => directions.Row(user).ConjugateDotProduct(directions.Row(head)).Magnitude);
        int[][] members = [.. heads.Select(head => users.Where(user => HeadOf(user) == head).ToArray())];

        double headWeight = Convert.ToDouble(problem.Params.GetValueOrDefault("head_weight", 1.0), null);
        Matrix<Complex> weights = Matrix<Complex>.Build.Dense(users.Length, heads.Length, (user, m) =>
            members[m].Contains(user) ? 1 : 0
        );
        for (int m = 0; m < heads.Length; m++)
        {
            weights[heads[m], m] = headWeight;
        }

        Matrix<Complex> analog = problem.Network.Nearest(directions.Transpose() * weights);
        Matrix<Complex> digital = ZeroForcing.Digital(problem, analog, heads);
        Matrix<double> gains = problem.Gains(analog * digital);
        int[][] groups =
        [
            .. members.Select(
                (group, m) =>
                    group
                        .OrderBy(user =>
                            (1 + problem.TotalPower / heads.Length * gains.Row(user).Sum()) / gains[user, m]
                        )
                        .ToArray()
            ),
        ];
        IReadOnlyList<double>? power = ExactAllocation.Allocate(problem, gains, groups);
        return power is null ? null : new NomaDesign(groups, analog, digital, power);
    }
}
