using System.Xml.Linq;
using ImageMagick;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>
/// A JPEG's own quantization tables. No quality number reproduces a camera's, and under the same tables the blocks that
/// an edit left alone lose next to nothing.
/// </summary>
/// <param name="components">For each, 64 steps in zigzag order.</param>
internal sealed class JpegTables(IReadOnlyList<int[]> components)
{
    private const int UnscaledQuality = 50;

    private static readonly int[] Zigzag =
    [
        .. Enumerable.Range(0, 64).Select(cell => (Cell: cell, Row: cell / 8, Diagonal: (cell / 8) + (cell % 8)))
            .OrderBy(each => each.Diagonal).ThenBy(each => each.Diagonal % 2 == 0 ? -each.Row : each.Row)
            .Select(each => each.Cell),
    ];

    /// <summary>Makes the image be written with these tables, until the result is disposed of.</summary>
    public IDisposable ApplyTo(MagickImage image)
    {
        // ImageMagick takes tables from a file only.
        string path = Path.Join(Path.GetTempPath(), $"pdnseam-{Guid.NewGuid():N}.xml");
        try
        {
            File.WriteAllText(path, ToXml().ToString());
            image.Settings.SetDefine("jpeg:q-table", path);
            image.Quality = UnscaledQuality;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // With nowhere to put the file, only the finest tables are sure to be no coarser.
            image.Quality = 100;
        }

        return new TemporaryFile(path);
    }

    private XElement ToXml()
    {
        int[] Steps(int slot) => components[Math.Min(slot, components.Count - 1)];
        int slots = Steps(1).SequenceEqual(Steps(2)) ? 2 : 3;
        return new("quantization-tables", Enumerable.Range(0, slots).Select(slot => new XElement(
            "table",
            new XAttribute("slot", slot),
            new XAttribute("alias", $"table{slot}"),
            new XElement("description", "The input's"),
            new XElement(
                "levels",
                new XAttribute("width", 8),
                new XAttribute("height", 8),
                new XAttribute("divisor", 1),
                string.Join(',', Steps(slot).Zip(Zigzag).OrderBy(pair => pair.Second).Select(pair => pair.First))))));
    }

    private sealed class TemporaryFile(string path) : IDisposable
    {
        public void Dispose()
        {
            if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
    }
}
