using PdnSeam.Resizing;

namespace PdnSeam.Tests.Resizing;

/// <summary>What each method is for, with no mask drawn.</summary>
public class MethodTests
{
    [Theory]
    [InlineData(ResizeMethod.Auto, 210, 200)]
    [InlineData(ResizeMethod.Auto, 300, 140)]
    [InlineData(ResizeMethod.Auto, 390, 200)]
    [InlineData(ResizeMethod.Warp, 210, 200)]
    [InlineData(ResizeMethod.Crop, 120, 100)]
    public void A_smooth_subject_off_centre_keeps_its_bytes(ResizeMethod method, int width, int height)
    {
        var area = new Rectangle(45, 60, 50, 60);
        var image = Resizes.Landscape(300, 200).WithSubjects(area);
        Assert.True(image.Resized(width, height, new() { Method = method }).Holds(image, area));
    }

    [Fact]
    public void Auto_keeps_two_subjects_that_no_crop_could_hold()
    {
        Rectangle left = new(30, 70, 40, 50), right = new(235, 60, 40, 50);
        var image = Resizes.Landscape(300, 200).WithSubjects(left, right);

        var result = image.Resized(200, null);

        Assert.All([0, 100], x =>
        {
            var subject = result.View.Crop(new(x, 0, 100, 200)).Clone().BoundsOfRed();
            Assert.InRange(subject.Height, 38, 50);
            Assert.Equal(0.8 * subject.Height, subject.Width, tolerance: 1.5);
        });
    }

    [Theory]
    [InlineData(280)]
    [InlineData(520)]
    public void Auto_keeps_a_slanting_line_straight_where_seams_bend_it(int width)
    {
        var ground = Resizes.Landscape(400, 260);
        var image = Pictures.Draw(400, 260, (x, y) => Math.Abs(y - 20 - (0.55 * x)) < 2 ? Pictures.Grey(0) : ground[x, y]);
        static double Bend(Raster<Bgra> result)
        {
            double[] heights = [.. Enumerable.Range(0, result.Width)
                .Select(x => Enumerable.Range(0, result.Height).Where(y => result[x, y].B < 90).Average(y => (int?)y))
                .OfType<double>()];
            double slope = (heights[^1] - heights[0]) / (heights.Length - 1);
            return heights.Select((height, x) => Math.Abs(height - heights[0] - (slope * x))).Max();
        }

        Assert.InRange(Bend(image.Resized(width, null)), 0, 4);
        Assert.InRange(Bend(image.Resized(width, null, Resizes.Seams)), 6, 260);
    }

    [Fact]
    public void Seams_raise_the_mean_energy_more_than_cropping_or_scaling()
    {
        var photo = Repository.Sample("coffee.jpg");
        double After(ResizeMethod method) =>
            Measures.MeanEnergy(photo.Resized(420, null, new() { Method = method, Energy = Energies.E1 }));

        Assert.True(After(ResizeMethod.Seams) > Math.Max(After(ResizeMethod.Crop), After(ResizeMethod.Scale)));
        Assert.True(After(ResizeMethod.Seams) > Measures.MeanEnergy(photo));
    }

    [Fact]
    public void Colours_of_equal_luminance_make_an_edge()
    {
        Bgra red = new(0, 0, 255, 255), green = new(0, 130, 0, 255);
        var image = Pictures.Draw(40, 10, (x, _) => x < 20 && x % 4 >= 2 ? red : green);
        Assert.True(image.Resized(25, null, Resizes.Seams).Holds(image, new Rectangle(1, 0, 20, 10)));
    }

    [Fact]
    public void The_optimal_order_costs_no_more_than_either_fixed_one()
    {
        // With no thumbnail and a seam to a block, the search is the paper's own. It is greedy in each cell, so compare sums.
        long Total(AxisOrder order) => Enumerable.Range(0, 20)
            .Sum(seed => new Resizer(Pictures.Noise(14, 12, seed), Resizes.Seams with { Order = order }).Plan(10, 8).SeamCost);

        Assert.True(Total(AxisOrder.Optimal) < Math.Min(Total(AxisOrder.Width), Total(AxisOrder.Height)));
    }

    [Fact]
    public void Enlarging_goes_in_steps_of_distinct_seams()
    {
        var plan = new Resizer(Resizes.Landscape(100, 20), Resizes.Seams with { EnlargeStep = 20 }).Plan(160, null);
        Assert.Equal([120, 144, 160], plan.Steps.Select(step => step.SizeAfter(default).Width));
    }
}
