using Noma.Core.Configuration;

namespace Noma.Core.Channels.Tr38901;

/// <summary>The steps of 3GPP TR 38.901, section 7.5, for outdoor users of one cell, at the carrier.</summary>
/// <param name="name">Its value of the key <c>model</c>.</param>
/// <param name="usualBsHeight">In metres.</param>
internal abstract class UrbanModel(string name, double usualBsHeight) : ChannelModel(name, UrbanKeys.All)
{
    // Where the path loss of Table 7.4.1-1 holds, in metres.
    private const double MinDistance = 10;
    private const double MaxDistance = 5000;

    public override bool IncludesPathLoss => true;

    public override Drop DrawDrop(int users, AntennaArray array, Settings settings, RandomStream random)
    {
        Drop drop = Drop.Empty(users, array.Antennas);
        Dictionary<ParameterCorrelation, GaussianField[]> fields = [];
        for (int user = 0; user < users; user++)
        {
            RandomStream own = random.Fork();

            // Step 1: the user's place.
            Link link = LinkAt(DistanceWithin(own.NextDouble(), settings), settings);
            Direction toUser = new(Sector.DrawAzimuth(settings, own), link.LosZenith);
            double[] ground = (toUser with { Zenith = Direction.Horizon }).PointAt(link.Distance2D);
            drop.Record(UserFact.Distance, user, link.Distance2D);
            drop.Record(UserFact.Position, user, ground[0], ground[1], link.UserHeight);

            // Steps 2 and 3: the line of sight and the path loss.
            bool hasLos = own.NextDouble() < LosShare(link, settings);
            link = link with { EnvironmentHeight = DrawEnvironmentHeight(link, own.Fork()) };
            double pathLossDb = PathLossDb(link, hasLos);

            // Step 4: the large-scale parameters. Users in the same condition share their fields.
            ParameterTable table = hasLos ? LosTable(link) : NlosTable(link);
            double[] independent = Array.ConvertAll(FieldsOf(table), field => field.Draw(ground[0], ground[1], own));
            LargeScaleParameters drawn = LargeScaleParameters.Of(table, independent);

            // Steps 5 to 11: the clusters and their rays.
            Rays rays = new SmallScaleSteps(table, drawn, own).DrawRays(toUser, link.Distance3D / link.Wavelength);

            // Step 12: path loss and shadowing.
            double amplitude = Math.Sqrt(Decibels.ToPower(drawn.ShadowingDb - pathLossDb));
            drop.SetChannel(user, Array.ConvertAll(rays.Sum(array), entry => amplitude * entry));
            UrbanFacts.Record(drop, user, pathLossDb, drawn, rays);
        }

        return drop;

        GaussianField[] FieldsOf(ParameterTable table)
        {
            if (!fields.TryGetValue(table.Correlation, out GaussianField[]? known))
            {
                known = [.. table.Correlation.Distances.Select(distance => new GaussianField(distance))];
                fields[table.Correlation] = known;
            }

            return known;
        }
    }

    /// <summary>The midpoint rule over rings that widen with their distance, as the gain flattens.</summary>
    public override double MeanPower(Settings settings)
    {
        const int Rings = 100;
        double min = settings.Number(DistanceLaw.MinDistance);
        double max = settings.Number(DistanceLaw.MaxDistance);
        double gain = 0;
        double area = 0;
        for (int ring = 0; ring < Rings; ring++)
        {
            Link link = LinkAt(min * Math.Pow(max / min, (ring + 0.5) / Rings), settings);
            double los = LosShare(link, settings);
            double ringArea = link.Distance2D * link.Distance2D;
            gain += ringArea * (los * MeanGain(link, hasLos: true) + (1 - los) * MeanGain(link, hasLos: false));
            area += ringArea;
        }

        return gain / area;
    }

    public override Settings WithDerivedDefaults(Settings settings) =>
        settings.Text(ChannelModels.Model) == Name ? settings.With(UrbanKeys.BsHeight, BsHeight(settings)) : settings;

    public override (string Message, Key[] Keys)? Conflict(Settings settings)
    {
        foreach (Key key in new[] { DistanceLaw.MinDistance, DistanceLaw.MaxDistance })
        {
            if (settings.Number(key) is var distance and (< MinDistance or > MaxDistance))
            {
                string range = $"{MinDistance} to {MaxDistance} m, where TR 38.901 defines model = \"{Name}\"";
                return ($"{key.Name} = {distance} is outside {range}", [key]);
            }
        }

        return new DistanceLaw(settings).Conflict();
    }

    protected double BsHeight(Settings settings) => (double?)settings[UrbanKeys.BsHeight] ?? usualBsHeight;

    /// <summary>Table 7.4.2-1, beyond the 18 m within which it is 1.</summary>
    protected abstract double LosProbability(Link link);

    /// <summary>h_E of Table 7.4.1-1, note 1.</summary>
    protected virtual double DrawEnvironmentHeight(Link link, RandomStream random) => 1;

    /// <summary>PL_LOS of Table 7.4.1-1.</summary>
    protected abstract double LosPathLossDb(Link link);

    /// <summary>PL′_NLOS of Table 7.4.1-1.</summary>
    protected abstract double NlosPathLossDb(Link link);

    protected abstract ParameterTable LosTable(Link link);

    protected abstract ParameterTable NlosTable(Link link);

    /// <summary>The distance within which this share of the area lies.</summary>
    private static double DistanceWithin(double share, Settings settings)
    {
        double min = settings.Number(DistanceLaw.MinDistance);
        double max = settings.Number(DistanceLaw.MaxDistance);
        return Math.Sqrt(min * min + share * (max * max - min * min));
    }

    private Link LinkAt(double distance, Settings settings) =>
        new(distance, BsHeight(settings), settings.Number(UrbanKeys.UserHeight), settings.Number(UrbanKeys.CarrierGhz));

    private double LosShare(Link link, Settings settings) =>
        settings.Text(UrbanKeys.Condition) switch
        {
            UrbanKeys.Los => 1,
            UrbanKeys.Nlos => 0,
            _ => link.Distance2D <= 18 ? 1 : Math.Min(1, LosProbability(link)),
        };

    private double PathLossDb(Link link, bool hasLos) =>
        hasLos ? LosPathLossDb(link) : Math.Max(LosPathLossDb(link), NlosPathLossDb(link));

    /// <summary>Log-normal shadowing of σ dB raises the mean power by σ²·ln(10)/20 dB.</summary>
    private double MeanGain(Link link, bool hasLos)
    {
        double sigma = (hasLos ? LosTable(link) : NlosTable(link)).ShadowingDeviationDb;
        return Decibels.ToPower(sigma * sigma * Math.Log(10) / 20 - PathLossDb(link, hasLos));
    }
}
