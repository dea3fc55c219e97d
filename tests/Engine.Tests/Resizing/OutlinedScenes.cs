namespace PdnSeam.Tests.Resizing;

/// <summary>Pictures whose subjects are known: the samples, with model-labelled boxes, and shapes on parts of one.</summary>
internal static class OutlinedScenes
{
    public static IEnumerable<(Raster<Bgra> Photo, Raster<byte> Subject)> All()
    {
        Raster<Bgra> coffee = Repository.Sample("coffee.jpg"), face = Repository.Sample("face.jpg");
        yield return (coffee, Ovals(coffee.Size, new Rectangle(76, 70, 404, 320), new Rectangle(170, 18, 242, 190)));
        yield return (face, Ovals(face.Size, new Rectangle(88, 15, 150, 175)));

        var mountains = Repository.Sample("mountains.jpg");
        var random = new Random(1);
        for (int scene = 0; scene < 12; scene++)
        {
            int left = random.Next(300), top = random.Next(250);
            var body = new Rectangle(0, 0, random.Next(60, 180), random.Next(50, 120));
            body.Offset(random.Next(20, 280 - body.Width), random.Next(45, 200 - body.Height));
            var head = new Rectangle(scene % 2 == 0 ? body.Left : body.Right - 40, body.Top - 15, 40, 45);
            var subject = Ovals(new(300, 210), body, head);
            Bgra coat = new((byte)random.Next(90), (byte)random.Next(120), (byte)random.Next(150, 230), 255);
            Bgra Shaded(int x, int y) =>
                coat with { G = (byte)(coat.G + (head.Contains(x, y) ? 70 : 0) + ((x + y) % 23) + random.Next(20)) };
            yield return (
                Pictures.Draw(300, 210, (x, y) => subject[x, y] != 0 ? Shaded(x, y) : mountains[left + (3 * x), top + (3 * y)]),
                subject);
        }
    }

    public static Raster<byte> Ovals(Size size, params Rectangle[] boxes)
    {
        static double Offset(int at, int start, int length) => (((2 * (at - start)) + 1.0) / length) - 1;
        return Pictures.Draw(size.Width, size.Height, (x, y) =>
            boxes.Any(box => double.Hypot(Offset(x, box.X, box.Width), Offset(y, box.Y, box.Height)) <= 1) ? (byte)255 : (byte)0);
    }
}
