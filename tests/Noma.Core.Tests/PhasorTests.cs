using System.Numerics;
using System.Runtime.Intrinsics;
using Noma.Core.Numerics;

namespace Noma.Core.Tests;

public class PhasorTests
{
    [Fact]
    public void Four_at_a_time_have_the_very_values_of_dotnet()
    {
        RandomStream random = new(1);
        double Any() => random.NextSign() * Math.ScaleB(random.NextDouble(), random.Next(-14, 14));
        double Rare() =>
            random.Next(4) switch
            {
                0 => 0,
                1 => random.Next(-99, 99) / 4.0,
                2 => Math.BitIncrement(random.Next(-99, 99) / 4.0),
                _ => Math.ScaleB(Any(), random.Next(-60, 60)),
            };

        for (int i = 0; i < 1_000_000; i++)
        {
            Vector256<double> x = Vector256.Create(Any(), Any(), i % 4 == 0 ? Rare() : Any(), Any());
            (Vector256<double> re, Vector256<double> im) = Phasor.OfHalfTurns(x);
            for (int lane = 0; lane < 4; lane++)
            {
                if (new Complex(re[lane], im[lane]) != new Complex(double.CosPi(x[lane]), double.SinPi(x[lane])))
                {
                    Assert.Fail($"They differ at {x[lane]:R}.");
                }
            }
        }
    }
}
