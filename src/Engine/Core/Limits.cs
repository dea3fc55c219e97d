namespace PdnSeam;

/// <summary>The largest images that the engine reads or makes.</summary>
public static class Limits
{
    /// <summary>The longest side, in pixels. Index maps number columns in 16 bits.</summary>
    public static int MaxSide => 65_535;

    /// <summary>The most pixels. This keeps an image's bytes within reach of a 32-bit index.</summary>
    public static int MaxPixels => 400_000_000;

    /// <summary>Refuses a size that is empty or beyond the limits. Call it before allocating for that size.</summary>
    /// <exception cref="ImpossibleJobException">The message names the limit.</exception>
    public static void Check(long width, long height)
    {
        string? fault =
            width < 1 || height < 1 ? "each side must be at least 1 pixel" :
            width > MaxSide || height > MaxSide ? $"the limit is {MaxSide} pixels a side" :
            width * height > MaxPixels ? $"the limit is {MaxPixels / 1_000_000} megapixels" : null;
        if (fault is not null)
        {
            throw new ImpossibleJobException($"A size of {width}x{height} is not possible: {fault}.");
        }
    }

    internal static void CheckSameSize(Size image, Size other, string otherName)
    {
        if (other != image)
        {
            throw new ImpossibleJobException(
                $"The {otherName} is {other.Width}x{other.Height}, but the image is {image.Width}x{image.Height}.");
        }
    }
}
