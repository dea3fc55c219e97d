using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace PdnSeam.Cli.Files.Descriptions;

/// <summary>The XMP properties that hold no picture, and claim nothing that only the input had.</summary>
internal sealed partial class XmpPacket
{
    // Beyond these, LINQ to XML takes quadratic time or overflows the stack.
    private const int MostLevels = 64, MostAttributes = 2000, MostProperties = 5000;

    // In all of a file's packets. A node of four bytes takes twenty times that in a tree.
    private const int MostNodes = 100_000;

    private const string Google = "http://ns.google.com/photos/";

    private static readonly XNamespace Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static readonly XNamespace Tiff = "http://ns.adobe.com/tiff/1.0/", Exif = "http://ns.adobe.com/exif/1.0/";

    // How the namespaces begin that belong to something which is dropped. Previews and mere indexes need no note.
    private static readonly (string Namespace, string? Loss)[] Attachments =
    [
        ("http://ns.adobe.com/xap/1.0/g/img/", null),
        ("http://ns.adobe.com/xmp/note/", null),
        ($"{Google}1.0/container/", null),
        ("http://ns.adobe.com/hdr-gain-map/", Losses.GainMap),
        ("http://ns.apple.com/HDRGainMap/", Losses.GainMap),
        ("http://ns.apple.com/pixeldatainfo/", Losses.SecondImage),
        ($"{Google}1.0/image/", Losses.SecondImage),
        ($"{Google}1.0/depthmap/", Losses.DepthMap),
        ($"{Google}1.0/focus/", Losses.DepthMap),
        ($"{Google}dd/", Losses.DepthMap),
        ($"{Google}1.0/audio/", "a sound recording"),
    ];

    private readonly XElement root;

    private XmpPacket(XElement root) => this.root = root;

    /// <summary>Joins a file's packets, such as a JPEG's main and extended ones; null if none can be read.</summary>
    public static XmpPacket? Read(IEnumerable<byte[]> packets, Losses losses)
    {
        XElement? joined = null;
        int nodesLeft = MostNodes;
        foreach (var root in packets.Select(packet => Parse(packet, losses, ref nodesLeft)).OfType<XElement>())
        {
            Properties(root).ForEach(property => RemoveIfUnsafe(property, losses));
            if (ValuesIn(root).Any(EmbeddedData.MayBeIn))
            {
                losses.Add("XMP that holds binary data");
                continue;
            }

            joined?.DescendantsAndSelf(Rdf + "RDF").FirstOrDefault()?.Add(Descriptions(root).Select(WithOwnPrefixes).ToList());
            joined ??= root;
        }

        return joined is null ? null : new(joined);
    }

    /// <summary>The packet for an upright image of this size. Its longest properties go if it would not fit.</summary>
    /// <param name="hasMoved">Whether positions in the input no longer apply.</param>
    public byte[]? For(Size size, bool hasMoved, int mostBytes, Losses losses)
    {
        var copy = new XElement(root);
        foreach (var property in Properties(copy))
        {
            var name = property.Name;
            if (hasMoved && IsAboutPosition(name))
            {
                losses.Add(Losses.Positions);
                property.Remove();
            }
            else if (name == Tiff + "Orientation")
            {
                property.Set(1);
            }
            else if (name == Tiff + "ImageWidth" || name == Exif + "PixelXDimension")
            {
                property.Set(size.Width);
            }
            else if (name == Tiff + "ImageLength" || name == Exif + "PixelYDimension")
            {
                property.Set(size.Height);
            }
        }

        byte[] packet = Serialize(copy);
        var byLength = new Stack<Property>(packet.Length > mostBytes ? Properties(copy).OrderBy(each => each.Length) : []);
        for (; packet.Length > mostBytes && byLength.Count > 0; packet = Serialize(copy))
        {
            for (int excess = packet.Length - mostBytes; excess > 0 && byLength.TryPop(out var longest); longest.Remove())
            {
                losses.Add($"XMP's {longest.Name.LocalName} (too long for the format)");
                excess -= longest.Length;
            }
        }

        if (packet.Length > mostBytes)
        {
            losses.Add("XMP (too long for the format)");
            return null;
        }

        return packet;
    }

    private static XElement? Parse(byte[] packet, Losses losses, ref int nodesLeft)
    {
        try
        {
            var encoding = packet is [0, ..] ? Encoding.BigEndianUnicode
                : packet is [_, 0, ..] ? Encoding.Unicode : Encoding.UTF8;
            var bytes = new MemoryStream(packet, 0, Math.Min(packet.Length, EmbeddedData.LongestText));
            using var decoder = new StreamReader(bytes, encoding);
            string text = decoder.ReadToEnd();
            text = text[..(text.LastIndexOf('>') + 1)];
            text = text[Math.Max(0, text.IndexOf('<'))..];
            XmlReader Open() => XmlReader.Create(
                new StringReader(text),
                new() { IgnoreComments = true, IgnoreProcessingInstructions = true, IgnoreWhitespace = true });

            using XmlReader scout = Open(), reader = Open();
            bool isModest = packet.Length <= EmbeddedData.LongestText;
            int nodes = 0;
            while (isModest && scout.Read())
            {
                nodes += scout.NodeType == XmlNodeType.EndElement ? 0 : 1 + scout.AttributeCount;
                isModest = nodes <= nodesLeft && scout.Depth <= MostLevels && scout.AttributeCount <= MostAttributes;
            }

            if (isModest && XElement.Load(reader) is var root && Properties(root).Count <= MostProperties)
            {
                nodesLeft -= nodes;
                return root;
            }

            losses.Add("oversized XMP");
        }
        catch (Exception fault) when (fault is XmlException or ArgumentException)
        {
            losses.Add("damaged XMP");
        }

        return null;
    }

    private static void RemoveIfUnsafe(Property property, Losses losses)
    {
        string name = property.Name.LocalName, space = property.Name.NamespaceName;
        var attachment = Array.Find(Attachments, each => space.StartsWith(each.Namespace, StringComparison.Ordinal));
        var (isUnsafe, loss) = attachment.Namespace is not null ? (true, attachment.Loss)
            : PreviewName().IsMatch(name) ? (true, null)
            : VideoName().IsMatch(name) ? (true, property.Values.All(value => value == "0") ? null : Losses.Video)
            : (BinaryName().IsMatch(name) || property.Values.Any(EmbeddedData.MayBeIn), $"XMP's {name} (binary data)");
        if (isUnsafe)
        {
            property.Remove();
            if (loss is not null)
            {
                losses.Add(loss);
            }
        }
    }

    private static bool IsAboutPosition(XName name) => name.NamespaceName == $"{Google}1.0/panorama/"
        || name.LocalName is "Regions" or "RegionInfo" or "ImageRegion" or "SubjectArea" or "SubjectLocation";

    private static IEnumerable<XElement> Descriptions(XElement root) =>
        root.DescendantsAndSelf(Rdf + "RDF").FirstOrDefault()?.Elements() ?? [root];

    private static List<Property> Properties(XElement root) =>
    [
        .. Descriptions(root).Attributes().Where(each => !each.IsNamespaceDeclaration && each.Name.Namespace != Rdf)
            .Select(attribute => new Property(attribute.Name, attribute)),
        .. Descriptions(root).Elements().Select(element => new Property(element.Name, element)),
    ];

    private static IEnumerable<string> ValuesIn(XElement element) => element.DescendantsAndSelf()
        .SelectMany(each => each.Attributes().Select(attribute => attribute.Value).Append(
            string.Concat(each.Nodes().OfType<XText>().Select(text => text.Value))));

    private static XElement WithOwnPrefixes(XElement description) => new(
        description.Name,
        description.Ancestors().Attributes().Where(each => each.IsNamespaceDeclaration)
            .Concat(description.Attributes()).Reverse().DistinctBy(each => each.Name).Reverse(),
        description.Nodes());

    private static byte[] Serialize(XElement root)
    {
        // Some viewers take a namespace's mere declaration for a claim.
        var used = root.DescendantsAndSelf()
            .SelectMany(each => each.Attributes().Select(attribute => attribute.Name).Append(each.Name))
            .Select(name => name.NamespaceName).ToHashSet();
        root.DescendantsAndSelf().Attributes().Where(each => each.IsNamespaceDeclaration && !used.Contains(each.Value)).Remove();
        return Encoding.UTF8.GetBytes(
            $"<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>{root.ToString(SaveOptions.DisableFormatting)}" +
            "<?xpacket end=\"w\"?>");
    }

    [GeneratedRegex("Thumbnail|Preview|PageInfo|(Blur|Thumb)Hash", RegexOptions.IgnoreCase)]
    private static partial Regex PreviewName();

    [GeneratedRegex("MotionPhoto|MicroVideo|LivePhoto")]
    private static partial Regex VideoName();

    // Camera Raw keeps its masks and retouched areas in tables, in an encoding of its own.
    [GeneratedRegex("MakerNote|^Table_", RegexOptions.IgnoreCase)]
    private static partial Regex BinaryName();

    /// <summary>RDF writes a property as either an attribute or an element.</summary>
    private sealed record Property(XName Name, XObject Node)
    {
        public IEnumerable<string> Values => Node is XElement element ? ValuesIn(element) : [((XAttribute)Node).Value];

        public int Length => Encoding.UTF8.GetByteCount($"{Node}");

        public void Remove()
        {
            (Node as XElement)?.Remove();
            (Node as XAttribute)?.Remove();
        }

        public void Set(int value)
        {
            (Node as XElement)?.SetValue(value);
            (Node as XAttribute)?.SetValue(value);
        }
    }
}
