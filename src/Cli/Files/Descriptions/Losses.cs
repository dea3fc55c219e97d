namespace PdnSeam.Cli.Files.Descriptions;

/// <summary>What an input held and its output does not, in words for one note.</summary>
internal sealed class Losses
{
    // A file can show each of these in several places, and the note names it once.
    public const string GainMap = "an HDR gain map", Video = "a motion video", SecondImage = "a second image";
    public const string DepthMap = "a depth map", Positions = "positions in the picture";

    private const int MostNamed = 30;

    private readonly List<string> names = [];

    public IReadOnlyList<string> Names => names;

    public void Add(string name)
    {
        // Some names quote the file, which must not steer the terminal.
        name = string.Concat(name.Take(100).Select(letter => char.IsControl(letter) ? '?' : letter));
        if (names.Count <= MostNamed && !names.Contains(name))
        {
            names.Add(names.Count < MostNamed ? name : "more");
        }
    }

    /// <summary>Names what follows the end of a picture. Phones put videos and further images there.</summary>
    public void AddTrailer(ReadOnlySpan<byte> trailer)
    {
        int video = trailer.IndexOf("ftyp"u8);
        var rest = video < 0 ? trailer : trailer[..video];
        if (rest.IndexOf(EmbeddedData.JpegSignature) >= 0)
        {
            Add(rest.IndexOf("hdr-gain-map"u8) >= 0 || rest.IndexOf("HDRGainMap"u8) >= 0 ? GainMap : SecondImage);
        }
        else if (video < 0 && trailer.Trim("\0\r\n "u8).ContainsAnyExcept(byte.MaxValue))
        {
            Add("data after the picture's end");
        }

        if (video >= 0)
        {
            Add(Video);
        }
    }
}
