namespace Noma.Core.Evaluation;

/// <summary>A slot's beams, each once: NOMA sends up to 256 streams on at most 32 beams.</summary>
internal sealed class SlotBeams
{
    private readonly Matrix<Complex> _beams;
    private readonly int[] _beamOfStream;

    public SlotBeams(Slot slot)
    {
        List<Complex[]> distinct = [];
        _beamOfStream = new int[slot.Digital.ColumnCount];
        foreach ((int stream, Complex[] weights) in slot.Digital.ToColumnArrays().Index())
        {
            int known = distinct.FindIndex(other => other.AsSpan().SequenceEqual(weights));
            _beamOfStream[stream] = known >= 0 ? known : distinct.Count;
            if (known < 0)
            {
                distinct.Add(weights);
            }
        }

        Matrix<Complex> digital = Matrix<Complex>.Build.DenseOfColumnArrays(distinct);
        _beams = slot.Analog?.Times(digital) ?? digital;
    }

    /// <summary>‖w_s‖² for each stream.</summary>
    public double[] SquaredNorms() => ForEachStream(_beams.ColumnPowers());

    /// <summary>|h_kᴴw_s|² for each of the given users k, and each stream s.</summary>
    public Dictionary<int, double[]> Gains(Matrix<Complex> channels, int[] users)
    {
        double[][] gains = users.Length == 0 ? [] : channels.Rows(users).Gains(_beams).ToRowArrays();
        return users.Zip(gains.Select(ForEachStream)).ToDictionary();
    }

    private double[] ForEachStream(double[] ofBeam) => [.. _beamOfStream.Select(beam => ofBeam[beam])];
}
