using PdnSeam.Resizing;

namespace PdnSeam.Tests.Resizing;

/// <summary>Shorthand and scenes for the tests of resizing.</summary>
internal static class Resizes
{
    public static readonly ResizeOptions Seams = new() { Method = ResizeMethod.Seams };

    public static readonly (Rectangle Area, Bgra Color)[] Balls =
    [
        (new(24, 200, 44, 44), new(130, 70, 90, 255)),
        (new(300, 170, 44, 44), new(20, 20, 230, 255)),
        (new(572, 230, 44, 44), new(50, 70, 160, 255)),
    ];

    public static TheoryData<ResizeMethod> Methods => [.. Enum.GetValues<ResizeMethod>()];

    /// <summary>The methods that treat each axis by itself.</summary>
    public static TheoryData<ResizeMethod> PlainMethods =>
        [ResizeMethod.Seams, ResizeMethod.Warp, ResizeMethod.Crop, ResizeMethod.Scale];

    public static Raster<Bgra> Resized(
        this Raster<Bgra> image,
        int? width,
        int? height,
        ResizeOptions options = null,
        Raster<byte> protect = null,
        Raster<byte> remove = null) =>
        new Resizer(image, options, protect?.View, remove?.View).Plan(width, height).Apply(image);

    /// <summary>Gentle waves and grain in shades that never have a red of 255, which tests keep for their subjects.</summary>
    public static Raster<Bgra> Landscape(int width, int height, int seed = 1)
    {
        var random = new Random(seed);
        return Pictures.Draw(width, height, (x, y) =>
        {
            int wave = Math.Abs((((x * 400 / width) + (y * 90 / height)) % 120) - 60), grain = random.Next(3 + (wave / 4));
            return new Bgra((byte)(150 + grain), (byte)(90 + (y * 60 / height) + grain), (byte)(60 + wave), 255);
        });
    }

    /// <summary>A photo of a meadow under rocks, with the <see cref="Balls"/> in its middle and near its sides.</summary>
    public static Raster<Bgra> MeadowWithBalls()
    {
        var meadow = Repository.Sample("mountains.jpg").View.Crop(new(300, 400, 640, 320)).Clone();
        var ovals = OutlinedScenes.Ovals(meadow.Size, [.. Balls.Select(ball => ball.Area)]);
        return Pictures.Draw(
            640, 320, (x, y) => ovals[x, y] == 0 ? meadow[x, y] : Balls.First(ball => ball.Area.Contains(x, y)).Color);
    }

    /// <summary>Paints red over the areas, with each pixel's place within its area in blue and green.</summary>
    public static Raster<Bgra> WithSubjects(this Raster<Bgra> image, params Rectangle[] areas) =>
        Pictures.Draw(image.Width, image.Height, (x, y) => Array.Find(areas, a => a.Contains(x, y)) is { IsEmpty: false } area
            ? new Bgra((byte)(x - area.X), (byte)(y - area.Y), 255, 255)
            : image[x, y]);

    /// <summary>Whether the area's pixels appear somewhere in the result, unchanged and in one piece.</summary>
    public static bool Holds(this Raster<Bgra> result, Raster<Bgra> original, Rectangle area)
    {
        var wanted = original.View.Crop(area);
        bool Matches(Point at, int y) => result.Row(at.Y + y).Slice(at.X, area.Width).SequenceEqual(wanted.Row(y));
        return (from y in Enumerable.Range(0, Math.Max(0, result.Height - area.Height + 1))
                from x in Enumerable.Range(0, Math.Max(0, result.Width - area.Width + 1))
                select new Point(x, y))
            .Any(at => Enumerable.Range(0, area.Height).All(y => Matches(at, y)));
    }

    public static Rectangle BoundsOfRed(this Raster<Bgra> image) => image.BoundsOf(pixel => pixel.R > 190);
}
