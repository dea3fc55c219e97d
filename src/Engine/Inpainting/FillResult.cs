using PdnSeam.Compute;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting;

/// <summary>The new pixels of a hole.</summary>
public sealed class FillResult
{
    private readonly Size size;
    private readonly IReadOnlyList<FilledArea> areas;

    internal FillResult(Size size, IReadOnlyList<FilledArea> areas, DeviceReport device) =>
        (this.size, this.areas, Device, Notes) = (size, areas, device.Name, device.Notes);

    /// <summary>The device that made it: "cpu", or a GPU's name.</summary>
    public string Device { get; }

    /// <summary>What the user should be told of the result, in whole sentences: why the GPU was not used, for one.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Replaces the hole's pixels, and no others, in any image of the size that was filled.</summary>
    /// <exception cref="ImpossibleJobException">The image has another size.</exception>
    public void ApplyTo(RasterView<Bgra> image)
    {
        Limits.CheckSameSize(size, image.Size, "destination");
        foreach (var area in areas)
        {
            area.Paint(image);
        }
    }
}

/// <summary>New colours for some <see cref="Packed"/> positions, which count from <paramref name="Origin"/>.</summary>
internal sealed record FilledArea(Point Origin, int[] Positions, Bgra[] Colors)
{
    public void Paint(RasterView<Bgra> image)
    {
        var pixels = image.Memory.Span[((Origin.Y * image.Stride) + Origin.X)..];
        for (int i = 0; i < Positions.Length; i++)
        {
            pixels[(Packed.Y(Positions[i]) * image.Stride) + Packed.X(Positions[i])] = Colors[i];
        }
    }
}
