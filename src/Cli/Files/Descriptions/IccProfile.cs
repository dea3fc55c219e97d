using System.Text;
using ImageMagick;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PdnSeam.Cli.Files.Descriptions;

/// <summary>Checks colour profiles. ImageMagick takes a damaged one for a lack of memory, and Magick.NET throws on it.</summary>
internal static class IccProfile
{
    public const string Damaged = "a damaged or unsuitable colour profile";
    private const int HeaderLength = 128;

    /// <summary>Takes a profile off an image if it is damaged, or is for another kind of pixels.</summary>
    public static void DropIfUnusable(MagickImage image, Losses losses)
    {
        if (image.GetProfile("icc")?.ToByteArray() is not { } profile)
        {
            return;
        }

        bool suits = SpaceOf(profile) switch
        {
            "RGB " or "GRAY" => image.ColorSpace is not (ColorSpace.CMYK or ColorSpace.Lab),
            "CMYK" => image.ColorSpace == ColorSpace.CMYK,
            "Lab " => image.ColorSpace == ColorSpace.Lab,
            _ => false,
        };
        if (!suits || ReadUInt32BigEndian(profile) > profile.Length || !Opens(profile))
        {
            image.RemoveProfile("icc");
            losses.Add(Damaged);
        }
    }

    private static string SpaceOf(byte[] profile) =>
        profile.Length > HeaderLength ? Encoding.ASCII.GetString(profile, 16, 4) : "";

    private static bool Opens(byte[] profile)
    {
        try
        {
            using var trial = new MagickImage(MagickColors.Black, 1, 1);
            trial.SetProfile(new ImageProfile("icc", profile));
            return true;
        }
        catch (MagickException)
        {
            return false;
        }
    }
}
