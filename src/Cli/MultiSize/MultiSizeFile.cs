using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PdnSeam.Cli.Files;
using PdnSeam.Cli.Files.Formats;
using PdnSeam.Compute;
using PdnSeam.Resizing.MultiSize;

namespace PdnSeam.Cli.MultiSize;

/// <summary>An ordinary PNG that carries its index maps in private chunks. docs/multi-size-file.md defines the format.</summary>
internal static class MultiSizeFile
{
    /// <summary>Its letters' cases say: ancillary, private, and not to be copied by an editor that changes the picture.</summary>
    public const string ChunkType = "seAM";

    private const ushort Version = 1;
    private const int SizeOffset = 2, HashOffset = 10, MapsOffset = 42;
    private const byte HasWidthMap = 1, HasHeightMap = 2;

    // Some decoders refuse a file that has a chunk of 8 MB or more.
    private const int LargestChunk = 1 << 20;

    private const string Rebuild = "Build it again with 'pdnseam multisize build'.";

    /// <param name="png">The photo as a PNG file.</param>
    public static void Write(
        Stream file, ReadOnlyMemory<byte> png, Raster<Bgra> photo, MultiSizeImage image, CancellationToken cancellation)
    {
        var picture = PngChunks.Read(png).ToList();
        byte[] header = new byte[MapsOffset];
        BinaryPrimitives.WriteUInt16BigEndian(header, Version);
        SizeIn(picture).CopyTo(header.AsSpan(SizeOffset));
        Hash(photo).CopyTo(header, HashOffset);

        using var payload = new MemoryStream();
        payload.Write(header);
        var runs = new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };
        using (var maps = new ZLibStream(payload, runs, leaveOpen: true))
        {
            maps.WriteByte((byte)((image.WidthMap is null ? 0 : HasWidthMap) | (image.HeightMap is null ? 0 : HasHeightMap)));
            foreach (var (map, linesAreRows) in new[] { (image.WidthMap, true), (image.HeightMap, false) })
            {
                if (map is { } ranks)
                {
                    new SeamPaths(photo.Size, linesAreRows).Write(ranks, maps, cancellation);
                }
            }
        }

        var parts = payload.ToArray().Chunk(LargestChunk);
        picture.InsertRange(picture.Count - 1, parts.Select(part => new PngChunk(ChunkType, part)));
        PngChunks.Write(file, picture);
    }

    /// <param name="decode">Decodes the picture. It is called only once the file's framing and header have passed.</param>
    /// <exception cref="IOException">The file is no multi-size file, or is damaged, edited or newer.</exception>
    public static (Raster<Bgra> Photo, MultiSizeImage Image) Read(
        byte[] file, Func<byte[], Raster<Bgra>> decode, ComputeOptions compute, CancellationToken cancellation)
    {
        try
        {
            var chunks = ImageFormat.OfContent(file) == ImageFormat.Png
                ? PngChunks.Read(file)
                : throw new IOException("This is not a multi-size file, which is a PNG made by 'pdnseam multisize build'.");
            byte[] payload = ReadPayload(chunks);
            var photo = decode(PngChunks.Join([.. chunks.Where(chunk => chunk.Type != ChunkType)]));
            if (!payload.AsSpan(HashOffset..MapsOffset).SequenceEqual(Hash(photo)))
            {
                throw Edited();
            }

            var packed = new ExactInput(payload.AsMemory(MapsOffset));
            using var maps = new ZLibStream(packed, CompressionMode.Decompress);
            int present = maps.ReadByte();
            if (present is < HasWidthMap or > (HasWidthMap | HasHeightMap))
            {
                throw new InvalidDataException("it names no known maps");
            }

            Raster<ushort>? Map(byte kind) =>
                (present & kind) == 0 ? null : new SeamPaths(photo.Size, kind == HasWidthMap).Read(maps, cancellation);
            var (widthMap, heightMap) = (Map(HasWidthMap), Map(HasHeightMap));

            // Reading past the end also checks zlib's own checksum.
            return maps.ReadByte() < 0 && packed.WasReadExactly
                ? (photo, new MultiSizeImage(photo, widthMap?.View, heightMap?.View, compute))
                : throw new InvalidDataException("its maps do not end where its data does");
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException or ImpossibleJobException)
        {
            throw new IOException($"The multi-size file is damaged. {Rebuild}", fault);
        }
    }

    private static byte[] ReadPayload(IReadOnlyList<PngChunk> chunks)
    {
        using var joined = new MemoryStream();
        foreach (var chunk in chunks.Where(chunk => chunk.Type == ChunkType))
        {
            joined.Write(chunk.Data.Span);
        }

        byte[] payload = joined.Length > 0 ? joined.ToArray() : throw new IOException(
            "This PNG carries no index maps. Editors drop them on saving; 'pdnseam multisize build' adds them.");
        if (BinaryPrimitives.TryReadUInt16BigEndian(payload, out ushort version) && version > Version)
        {
            throw new IOException(
                $"The multi-size file is of version {version}, but this pdnseam reads up to {Version}. Use a newer pdnseam.");
        }

        if (version == 0 || payload.Length < MapsOffset)
        {
            throw new InvalidDataException("its header is wrong");
        }

        return payload.AsSpan(SizeOffset..HashOffset).SequenceEqual(SizeIn(chunks)) ? payload : throw Edited();
    }

    private static ReadOnlySpan<byte> SizeIn(IReadOnlyList<PngChunk> chunks) =>
        chunks[0] is { Type: "IHDR", Data.Length: >= 8 }
            ? chunks[0].Data.Span[..8]
            : throw new InvalidDataException("it has no IHDR");

    private static byte[] Hash(Raster<Bgra> photo) => SHA256.HashData(MemoryMarshal.AsBytes(photo.Pixels));

    private static IOException Edited() => new($"The picture was edited, so its index maps no longer fit it. {Rebuild}");
}
