using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;

namespace Noma.Core.Tests;

public class SimulatorTests
{
    private static readonly Scenario Defaults = new(Settings.Defaults);

    [Fact]
    public void A_solver_is_opened_once_and_disposed_of_with_the_simulator()
    {
        Boasting scheme = new();
        using (Simulator simulator = new())
        {
            simulator.Run(scheme, Defaults, 0);
            simulator.Run(scheme, Defaults, 1);
            Assert.Equal(["open"], scheme.Events);
        }

        Assert.Equal(["open", "dispose"], scheme.Events);
    }

    [Fact]
    public void A_scheme_is_judged_on_the_true_channel_whatever_it_does_to_its_own()
    {
        using Simulator simulator = new();

        Trial trial = simulator.Run(new Boasting(), Defaults, 3);

        Assert.Equal(Defaults.DrawChannels(3), trial.Truth.Channels);
        Assert.InRange(trial.Solution.Delivered.Sum(), 1, Examples.Solve("upper-bound", trial.Truth).SumRate);
    }

    [Theory]
    [InlineData("bc-pso")]
    [InlineData("joint-gradient")]
    [InlineData("tdma-zf")]
    public void A_solve_can_be_cancelled(string scheme)
    {
        using Simulator simulator = new();

        Assert.Throws<OperationCanceledException>(() =>
            simulator.Run(Examples.Scheme(scheme), Defaults, 0, cancel: new CancellationToken(canceled: true))
        );
    }

    private sealed class Boasting() : DesignScheme("boasting", 1, []), ISolver
    {
        public List<string> Events { get; } = [];

        public override ISolver Open()
        {
            Events.Add("open");
            return this;
        }

        public Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
        {
            estimate.Channels.MapInplace(entry => 1000 * entry);
            return new TdmaScheme().Propose(estimate, settings, random, cancel);
        }

        public void Dispose() => Events.Add("dispose");
    }
}
