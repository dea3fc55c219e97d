using PdnSeam.SeamCarving.Cpu;

namespace PdnSeam.Tests.SeamCarving;

[Trait("Category", "Oracle")]
public class CpuSeamKernelsTests
{
    [Fact]
    public void The_seams_and_their_costs_are_those_of_the_plain_algorithm() =>
        Assert.All(Enumerable.Range(0, 200), seed => SeamCases.AssertEqualsOracle(new CpuSeamKernels(), seed));
}
