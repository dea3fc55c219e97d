using PdnSeam.Resizing;

namespace PdnSeam.Tests.Resizing;

/// <summary>The default resize of buttons with smooth outlines, whose labels leave little or nothing empty.</summary>
public class ButtonTests
{
    private static readonly Bgra Fill = new(220, 120, 40, 255), Border = new(70, 30, 20, 255), Ink = Pictures.Grey(255);

    [Theory]
    [InlineData(60, 0, 140, 70)]
    [InlineData(60, 0, 260, 55)]
    [InlineData(116, 0, 220, 40)]
    [InlineData(116, 0, 200, 90)]
    [InlineData(60, 8, 156, 100)]
    [InlineData(116, 8, 240, 80)]
    public void A_pill_grows_with_its_corners_shadow_and_label_unchanged(int labelWidth, int margin, int width, int height)
    {
        var label = new Rectangle(margin + 70 - (labelWidth / 2), margin + 13, labelWidth, 14);
        var pill = Button(new(140, 40), radius: 20, margin, label);

        var result = pill.Resized(width, height);

        Assert.True(result.Holds(pill, label));
        Assert.Equal((result.Size - label.Size) / 2, new Size(result.BoundsOf(pixel => pixel == Ink).Location));

        // The outline is flat enough to be sliced a few pixels before the half circles end.
        var expected = Button(new(width - (2 * margin), height - (2 * margin)), radius: 20, margin, label: default);
        Assert.InRange(expected.ToArray().Zip(result.ToArray(), (a, b) => Math.Abs(a.A - b.A)).Max(), 0, 40);
    }

    [Theory]
    [InlineData(140, 26)]
    [InlineData(84, 40)]
    public void A_tight_pill_shrinks_its_label_in_proportion(int width, int height)
    {
        var pill = Button(new(140, 40), radius: 20, margin: 0, new(16, 10, 108, 20));

        var label = pill.Resized(width, height).BoundsOf(pixel => pixel.R > 100 && pixel.A == 255);

        Assert.Equal(20.0 * label.Width / 108, label.Height, tolerance: 1.5);
    }

    [Fact]
    public void The_faint_fringe_of_a_label_is_not_drawn_out()
    {
        var button = Button(new(100, 40), radius: 6, margin: 0, new(8, 13, 84, 14));
        var fringe = button[7, 20] = Fill with { R = 55 };

        Assert.Single(button.Resized(180, null).ToArray(), fringe);
    }

    [Fact]
    public void A_gap_between_words_keeps_its_width_though_no_row_is_empty()
    {
        var label = new Rectangle(40, 13, 60, 14);
        var pill = Button(new(140, 40), radius: 20, margin: 0, label);
        var spaced = Pictures.Draw(140, 40, (x, y) => x is >= 66 and < 74 && pill[x, y] == Ink ? Fill : pill[x, y]);

        Assert.All(Enumerable.Range(100, 40), width =>
        {
            var result = spaced.Resized(width, null);
            Assert.True(result.Holds(spaced, label) || !result.Holds(spaced, label with { Width = 26 }), $"{width}");
        });
    }

    [Fact]
    public void Any_button_reaches_any_size()
    {
        var random = new Random(1);
        for (int i = 0; i < 40; i++)
        {
            Size size = new(random.Next(10, 70), random.Next(10, 40)), target = new(random.Next(1, 150), random.Next(1, 90));
            var label = Rectangle.Inflate(new(default, size), -random.Next(12), -random.Next(8));
            var button = Button(size, random.Next(Math.Min(size.Width, size.Height) / 2), random.Next(2) * 5, label);
            var protect = i % 4 == 0 ? Pictures.Mask(button.Width, button.Height, new Rectangle(4, 4, 5, 5)) : null;

            Assert.Equal(target, button.Resized(target.Width, target.Height, protect: protect).Size);
        }
    }

    [Fact]
    public void A_long_button_becomes_a_tall_one_without_a_vast_square_on_the_way()
    {
        var button = Button(new(3000, 24), radius: 12, margin: 0, new(14, 8, 2972, 8));

        var (size, most) = (button.Size, 0L);
        foreach (var step in new Resizer(button).Plan(24, 3000).Steps)
        {
            size = step.SizeAfter(size);
            most = Math.Max(most, (long)size.Width * size.Height);
        }

        Assert.InRange(most, 0, 4 * 24 * 3000);
    }

    /// <summary>An antialiased rounded rectangle with a border, a hatched label, and a soft shadow in its margin.</summary>
    private static Raster<Bgra> Button(Size size, int radius, int margin, Rectangle label) =>
        Pictures.Draw(size.Width + (2 * margin), size.Height + (2 * margin), (x, y) =>
        {
            double Beyond(int at, int length) => Math.Abs(at - margin + 0.5 - (length / 2.0)) - (length / 2.0) + radius;
            double across = Beyond(x, size.Width), down = Beyond(y, size.Height);
            double outside = double.Hypot(Math.Max(across, 0), Math.Max(down, 0)) + Math.Min(Math.Max(across, down), 0) - radius;
            double shadow = Math.Clamp(0.04 * (margin - 3 - outside), 0, margin), cover = Math.Clamp(0.5 - outside, 0, 1);
            return label.Contains(x, y) && (x + y) % 4 < 2 ? Ink :
                outside < -2 ? Fill : Border with { A = (byte)(255 * Math.Max(cover, shadow)) };
        });
}
