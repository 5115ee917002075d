using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Cli.Commands;
using Noma.Core.Configuration;
using Noma.Core.Schemes;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Cli;

/// <summary>The channels that a run uses at the first point of an experiment.</summary>
internal sealed class ChannelDraws
{
    private readonly Point _point;

    public ChannelDraws(Experiment experiment)
    {
        // The channels do not depend on the RF chains, so their default must not rule out a single user.
        if (!experiment.Settings.IsSet(SystemKeys.RfChains) && !experiment.Sweeps(SystemKeys.RfChains))
        {
            experiment = experiment with { Settings = experiment.Settings.With(SystemKeys.RfChains, 1) };
        }

        _point = FirstPoint(experiment, new RealizationRange(0, 1));
        int wanted = experiment.Settings.Whole(Keys.Realizations);
        Count = experiment.Settings.IsSet(Keys.Realizations) ? wanted : _point.Available ?? wanted;
        if (Count > _point.Available)
        {
            string held = Plural.Of(_point.Available.Value, "realization");
            throw experiment.Fault($"realizations = {Count}, but the channel file holds {held}", Keys.Realizations);
        }
    }

    public int Count { get; }

    public int Users => _point.Scenario.Users;

    public int Antennas => _point.Scenario.Network.Antennas;

    /// <summary>K × N for each realization, drawn as they are asked for.</summary>
    public IEnumerable<Matrix<Complex>> All => Enumerable.Range(0, Count).Select(_point.Channels);

    /// <summary>Checked for a scheme that serves every system, so the experiment's own need not be loaded.</summary>
    public static Point FirstPoint(Experiment experiment, RealizationRange realizations)
    {
        string anyScheme = BuiltInSchemes.All.OfType<UpperBound>().Single().Name;
        return SolveCommand.ChooseSeries(experiment, anyScheme, SchemeCatalog.BuiltIn, realizations).Point;
    }
}
