using PaintDotNet.Imaging;

namespace PdnSeam.HeadlessHost.Documents;

public sealed record Layer(string Name, Picture Picture, bool Visible = true);

/// <summary>An open image. Accepting an effect replaces the active layer's picture.</summary>
public sealed class Document(params IEnumerable<Layer> layers)
{
    /// <summary>From the bottom up.</summary>
    public List<Layer> Layers { get; } = [.. layers];

    public int ActiveIndex { get; set; }

    /// <summary>Each pixel's coverage, in rows with no padding. Null is no selection.</summary>
    public byte[]? Selection { get; set; }

    /// <summary>Stands for the colour profile.</summary>
    public string Profile { get; set; } = "sRGB";

    public Size Size => Layers[0].Picture.Size;

    public Picture Active
    {
        get => Layers[ActiveIndex].Picture;
        set => Layers[ActiveIndex] = Layers[ActiveIndex] with { Picture = value };
    }

    /// <summary>Flattens a run of one row, with the Normal blend mode.</summary>
    public void Flatten(Point start, Span<ColorBgra32> run)
    {
        run.Clear();
        foreach (var layer in Layers.Where(layer => layer.Visible))
        {
            var above = layer.Picture.Row(start.Y)[start.X..];
            for (int x = 0; x < run.Length; x++)
            {
                run[x] = Mix(run[x], 255 - above[x].A, above[x], 255);
            }
        }
    }

    /// <summary>Adds two pixels, each weighted by its alpha and by a share out of 255.</summary>
    internal static ColorBgra32 Mix(ColorBgra32 first, int firstShare, ColorBgra32 second, int secondShare)
    {
        int a = first.A * firstShare, b = second.A * secondShare, total = a + b;
        byte Channel(byte x, byte y) => (byte)(((x * a) + (y * b) + (total / 2)) / total);
        byte alpha = (byte)((total + 127) / 255);
        return total == 0
            ? default
            : new(Channel(first.B, second.B), Channel(first.G, second.G), Channel(first.R, second.R), alpha);
    }
}
