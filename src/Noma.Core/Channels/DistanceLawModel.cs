using Noma.Core.Configuration;

namespace Noma.Core.Channels;

/// <summary>A model of independent users, each with the power gain that <see cref="DistanceLaw"/> gives them.</summary>
internal abstract class DistanceLawModel(string name, IReadOnlyList<Key> keys)
    : ChannelModel(name, [.. keys, .. DistanceLaw.Keys])
{
    public override Drop DrawDrop(int users, AntennaArray array, Settings settings, RandomStream random)
    {
        DistanceLaw distanceLaw = new(settings);
        Drop drop = Drop.Empty(users, array.Antennas);
        for (int index = 0; index < users; index++)
        {
            RandomStream own = random.Fork();
            double distance = distanceLaw.DrawDistance(own);
            drop.Record(UserFact.Distance, index, distance);
            User user = new(drop, index, distance, distanceLaw.GainAt(distance));
            drop.SetChannel(index, DrawChannel(user, array, settings, own));
        }

        return drop;
    }

    public override double MeanPower(Settings settings) => TotalPower(settings) * new DistanceLaw(settings).MeanGain();

    public override (string Message, Key[] Keys)? Conflict(Settings settings) => new DistanceLaw(settings).Conflict();

    /// <summary>The mean of |entry|² at the reference distance, with isotropic antennas.</summary>
    protected virtual double TotalPower(Settings settings) => 1;

    /// <summary>h of one user, their path gain included.</summary>
    protected abstract Complex[] DrawChannel(User user, AntennaArray array, Settings settings, RandomStream random);

    protected readonly record struct User(Drop Drop, int Index, double Distance, double PathGain)
    {
        /// <summary>For a model that gives each user one direction.</summary>
        public void RecordPlace(Direction direction, bool hasLos)
        {
            Drop.Record(UserFact.Position, Index, direction.PointAt(Distance));
            Drop.Record(UserFact.Los, Index, hasLos ? 1 : 0);
        }
    }
}
