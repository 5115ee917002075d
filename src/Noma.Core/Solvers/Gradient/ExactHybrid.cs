using Noma.Core.Beamforming;

namespace Noma.Core.Solvers.Gradient;

/// <summary>With a chain for each antenna, the hardware can form any beams, whatever its wiring and bits.</summary>
internal static class ExactHybrid
{
    public static bool Applies(AnalogNetwork network) => network.RfChains == network.Antennas;

    /// <summary>An A within the hardware's rules and a D with A·D = the beams, which are N × S.</summary>
    public static (Matrix<Complex> Analog, Matrix<Complex> Digital) Factor(AnalogNetwork network, Matrix<Complex> beams)
    {
        int n = network.Antennas;
        if (network.Architecture == Architecture.SubConnected)
        {
            return (Matrix<Complex>.Build.DenseIdentity(n), beams);
        }

        // √N·A is all ones, with −1 on the diagonal below its first row. Rows 0 and i differ by 2·d_i.
        Matrix<Complex> analog = Matrix<Complex>.Build.Dense(n, n, (i, j) =>
            network.Modulus * (i == j && i > 0 ? -1 : 1)
        );
        Matrix<Complex> digital = Matrix<Complex>.Build.Dense(n, beams.ColumnCount);
        for (int s = 0; s < beams.ColumnCount; s++)
        {
            digital[0, s] = beams[0, s] / network.Modulus;
            for (int i = 1; i < n; i++)
            {
                digital[i, s] = (beams[0, s] - beams[i, s]) / (2 * network.Modulus);
                digital[0, s] -= digital[i, s];
            }
        }

        return (analog, digital);
    }
}
