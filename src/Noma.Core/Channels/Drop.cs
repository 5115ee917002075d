namespace Noma.Core.Channels;

/// <summary>One realization: the users' channels, and what else their model knows of them.</summary>
internal sealed class Drop(Matrix<Complex> channels)
{
    /// <summary>K × N; row k is h_k.</summary>
    public Matrix<Complex> Channels => channels;

    /// <summary>The values of each fact, user after user.</summary>
    public OrderedDictionary<UserFact, double[]> Facts { get; } = [];

    public static Drop Empty(int users, int antennas) => new(Matrix<Complex>.Build.Dense(users, antennas));

    /// <summary>For a drop that began <see cref="Empty"/>.</summary>
    public void SetChannel(int user, Complex[] channel)
    {
        Complex[] entries = channels.AsColumnMajorArray();
        int users = channels.RowCount;
        for (int n = 0; n < channel.Length; n++)
        {
            entries[n * users + user] = channel[n];
        }
    }

    public void Record(UserFact fact, int user, params ReadOnlySpan<double> values)
    {
        if (!Facts.TryGetValue(fact, out double[]? ofAll))
        {
            ofAll = new double[channels.RowCount * fact.Length];
            Facts[fact] = ofAll;
        }

        values.CopyTo(ofAll.AsSpan(user * fact.Length, fact.Length));
    }
}
