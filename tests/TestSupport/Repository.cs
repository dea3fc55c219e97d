using ImageMagick;
using PdnSeam.Imaging;

namespace PdnSeam.TestSupport;

/// <summary>The checkout that the tests were built in, and its sample photos.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public static Raster<Bgra> Sample(string name) => ReadImage(PathOf("samples", name));

    public static Raster<Bgra> ReadImage(string path)
    {
        using var stream = File.OpenRead(path);
        return ReadImage(stream);
    }

    public static Raster<Bgra> ReadImage(Stream stream)
    {
        using var image = new MagickImage(stream);
        using var pixels = image.GetPixels();
        var raster = new Raster<Bgra>((int)image.Width, (int)image.Height);
        pixels.ToByteArray(PixelMapping.BGRA).CopyTo(System.Runtime.InteropServices.MemoryMarshal.AsBytes(raster.Pixels));
        return raster;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PdnSeamPlugins.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
