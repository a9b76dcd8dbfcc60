namespace GeoGrid.Tests.Gridding;

public class LaneMathTests
{
    private const double FewLastPlaces = 1e-15;

    [Fact]
    public void Logarithms_and_powers_match_those_of_the_runtime()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double exponent = (2 * random.NextDouble() - 1) * (i % 2 == 0 ? 1 : 800), power = double.Exp2(exponent), logarithm = Math.Log2(power);
            Assert.Equal(power, LaneMath<NativeLanes>.Exp2(NativeLanes.All(exponent)).Least, FewLastPlaces * power);
            Assert.Equal(logarithm, LaneMath<NativeLanes>.Log2(NativeLanes.All(power)).Least, FewLastPlaces * Math.Abs(logarithm));
        }
    }
}
