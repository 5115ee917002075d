using System.Numerics;
using System.Runtime.InteropServices;
using Noma.Cli.Commands;
using Noma.Core;
using Noma.Core.Channels;
using Noma.Core.Configuration;
using Noma.Core.Schemes;
using Noma.Formats;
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
        if (!experiment.Gives(SystemKeys.RfChains))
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

        StackedArray channels = new("H", EntryKind.Complex, [Count, Scenario.Users, Scenario.Network.Antennas]);
        Arrays = [channels, .. _point.Drop(0).Facts.Keys.Select(ArrayOf)];
    }

    public int Count { get; }

    public Scenario Scenario => _point.Scenario;

    /// <summary>H as realization × user × antenna, and then each fact that the model knows of a user.</summary>
    public IReadOnlyList<StackedArray> Arrays { get; }

    /// <summary>Each realization's layer of every array, drawn as it is asked for.</summary>
    public IEnumerable<double[][]> Layers(CancellationToken stop)
    {
        for (int realization = 0; realization < Count; realization++)
        {
            stop.ThrowIfCancellationRequested();
            Drop drop = _point.Drop(realization);
            double[] parts = MemoryMarshal.Cast<Complex, double>(drop.Channels.ToRowMajorArray()).ToArray();
            yield return [parts, .. drop.Facts.Values];
        }
    }

    /// <summary>Checked for a scheme that serves every system, so the experiment's own need not be loaded.</summary>
    public static Point FirstPoint(Experiment experiment, RealizationRange realizations)
    {
        string anyScheme = BuiltInSchemes.All.OfType<UpperBound>().Single().Name;
        return SolveCommand.ChooseSeries(experiment, anyScheme, SchemeCatalog.BuiltIn, realizations).Point;
    }

    private StackedArray ArrayOf(UserFact fact)
    {
        int[] shape = fact.Length == 1 ? [Count, Scenario.Users] : [Count, Scenario.Users, fact.Length];
        return new StackedArray(fact.Name, fact.IsFlag ? EntryKind.Flag : EntryKind.Real, shape);
    }
}
