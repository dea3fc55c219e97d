
/// <summary>The input of a job.</summary>
/// <param name="Hole">Null for a resize.</param>
internal sealed record Scene(string Name, Raster<Bgra> Photo, Raster<byte> Hole = null)
{
    public long Pixels => (long)Photo.Width * Photo.Height;
}

/// <summary>The photos to measure on.</summary>
/// <param name="folder">If null, they are made from a sample photo.</param>
internal sealed class Corpus(string folder)
{
    public Scene TwoMegapixels => field ??= new("2 MP", TimingPhoto("2mp.png", new(1632, 1224)));

    public Scene TwelveMegapixels => field ??= new("12 MP", TimingPhoto("12mp.png", new(4272, 2848)));

    public static Raster<Bgra> Scale(Raster<Bgra> photo, Size size) =>
        new Resizer(photo, new() { Method = ResizeMethod.Scale }).Plan(size.Width, size.Height).Apply(photo);

    /// <summary>The 12 MP photo with a square hole of 300 or 1000 pixels.</summary>
    public Scene WithHole(int side) => folder is null
        ? WithSquareHole(TwelveMegapixels, side)
        : new($"12 MP, {side}x{side} hole", TwelveMegapixels.Photo, ReadMask(folder, "timing", $"12mp.hole{side}.png"));

    public static Scene WithSquareHole(Scene scene, int side)
    {
        var hole = new Raster<byte>(scene.Photo.Size);
        var square = hole.View.Crop(new((hole.Width * 3 / 8) - (side / 2), (hole.Height * 2 / 3) - (side / 2), side, side));
        for (int y = 0; y < side; y++)
        {
            square.Row(y).Fill(byte.MaxValue);
        }

        return new($"{scene.Name}, {side}x{side} hole", scene.Photo, hole);
    }

    /// <summary>Small photos with the holes whose files match, each painted green so that the truth cannot leak.</summary>
    public Scene[] Holes(string pattern) => [.. HolesWithTruth(pattern).Select(pair => pair.Scene)];

    /// <inheritdoc cref="Holes"/>
    public IEnumerable<(Scene Scene, Raster<Bgra> Truth)> HolesWithTruth(string pattern) =>
        from mask in folder is null ? [Repository.PathOf("samples", "mountains.rocks.png")] : Files("holes", pattern)
        let truth = folder is null
            ? Repository.Sample("mountains.jpg")
            : Repository.ReadImage(Files("photos", $"{Subject(mask)}.*").First())
        select (Painted(Path.GetFileNameWithoutExtension(mask), truth, ReadMask(mask)), truth);

    private static string Subject(string path) => Path.GetFileName(path).Split('.')[0];

    private static Raster<byte> ReadMask(params string[] path) => Masks.FromPaint(Repository.ReadImage(Path.Join(path)));

    private static Scene Painted(string name, Raster<Bgra> photo, Raster<byte> hole) =>
        new(name, Pictures.Draw(photo.Width, photo.Height, (x, y) => hole[x, y] == 0 ? photo[x, y] : new(0, 255, 0, 255)), hole);

    private IEnumerable<string> Files(string part, string pattern) =>
        Directory.GetFiles(Path.Join(folder, part), pattern).Order();

    private Raster<Bgra> TimingPhoto(string name, Size size) =>
        folder is null
            ? Scale(Repository.Sample("mountains.jpg"), size)
            : Repository.ReadImage(Path.Join(folder, "timing", name));
}
