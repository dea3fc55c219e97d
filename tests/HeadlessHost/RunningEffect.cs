using System.Diagnostics;
using PaintDotNet.Effects;
using PaintDotNet.Imaging;
using PaintDotNet.Rendering;
using PdnSeam.HeadlessHost.Documents;
using PdnSeam.HeadlessHost.Services;

namespace PdnSeam.HeadlessHost;

/// <summary>One instance of an effect on one document: render info first, then a token before each render.</summary>
internal sealed class RunningEffect : IDisposable
{
    private const int DefaultTileSize = 512;

    private readonly Ledger ledger = new();
    private readonly EffectEnvironment environment;
    private readonly Desktop desktop;
    private readonly HostOptions options;
    private RenderInfo? renderInfo;

    public RunningEffect(PropertyBasedBitmapEffect effect, Document document, Desktop desktop, HostOptions options)
    {
        (Effect, this.desktop, this.options) = (effect, desktop, options);
        effect.HostEnvironment = environment = new(document, ledger, options);
        effect.HostServices = desktop;
    }

    public PropertyBasedBitmapEffect Effect { get; }

    public int WholeRenders => environment.WholeRenders;

    /// <summary>How long the last render took, with the host's own copying of pixels.</summary>
    public TimeSpan Elapsed { get; private set; }

    /// <summary>What the active layer would become, or null if the render was cancelled.</summary>
    public Picture? Render(PropertyBasedEffectConfigToken token, CancellationToken cancellation)
    {
        if (renderInfo is null)
        {
            Effect.InitializeRenderInfo(renderInfo = new());
            environment.Selection.IsInitialized = true;
        }

        Effect.HostCancellation = cancellation;
        Effect.SetToken(new(token.Properties));
        var result = new Picture(environment.Source.Size);
        bool clips = !renderInfo.Flags.HasFlag(BitmapEffectRenderingFlags.DisableSelectionClipping);
        var tiles = Tiles(clips ? environment.Selection.Bounds : new(Point.Empty, result.Size), renderInfo.Schedule);
        int alone = renderInfo.Flags.HasFlag(BitmapEffectRenderingFlags.FirstTileIsRenderedWithBarrier) ? 1 : 0;

        long start = Stopwatch.GetTimestamp();
        Parallel.ForEach(tiles.Take(alone), tile => RenderTile(tile, result, cancellation));
        Parallel.ForEach(tiles.Skip(alone), new() { MaxDegreeOfParallelism = 4 }, tile => RenderTile(tile, result, cancellation));
        Elapsed = Stopwatch.GetElapsedTime(start);

        ledger.Check();
        return cancellation.IsCancellationRequested ? null : clips ? Clip(result) : result;
    }

    public void Dispose()
    {
        Effect.Dispose();
        ledger.Require(Effect.ReachedBaseDispose, "The effect's OnDispose did not call the host's.");
        desktop.RunPosted();
        ledger.Close();
    }

    private List<Rectangle> Tiles(Rectangle area, BitmapEffectRenderingSchedule schedule)
    {
        int side = options.TileSize
            ?? (schedule == BitmapEffectRenderingSchedule.None ? Math.Max(area.Width, area.Height) : DefaultTileSize);
        List<Rectangle> tiles = [];
        for (int y = area.Top; y < area.Bottom; y += side)
        {
            for (int x = area.Left; x < area.Right; x += side)
            {
                tiles.Add(Rectangle.Intersect(new(x, y, side, side), area));
            }
        }

        return tiles;
    }

    private void RenderTile(Rectangle tile, Picture result, CancellationToken cancellation)
    {
        void Collect(PaddedLock<ColorBgra32> buffer)
        {
            for (int y = 0; y < tile.Height; y++)
            {
                buffer.Row(y).CopyTo(result.Row(tile.Y + y)[tile.X..]);
            }
        }

        try
        {
            var bounds = new RectInt32(tile.X, tile.Y, tile.Width, tile.Height);
            Effect.Render(new Output(bounds, () => new(tile.Size, ledger, "the output", Collect)));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // An effect may end a cancelled render this way, too.
        }
    }

    private Picture Clip(Picture rendered)
    {
        for (int y = 0; y < rendered.Size.Height; y++)
        {
            Span<ColorBgra32> before = environment.Source.Row(y), after = rendered.Row(y);
            var coverage = environment.Selection.Row(y);
            for (int x = 0; x < after.Length; x++)
            {
                after[x] = coverage[x] == 0 ? before[x] : Document.Mix(before[x], 255 - coverage[x], after[x], coverage[x]);
            }
        }

        return rendered;
    }

    private sealed class RenderInfo : IBitmapEffectRenderInfo
    {
        public BitmapEffectRenderingFlags Flags { get; set; }

        public BitmapEffectRenderingSchedule Schedule { get; set; } = BitmapEffectRenderingSchedule.SquareTiles;
    }

    private sealed class Output(RectInt32 bounds, Func<PaddedLock<ColorBgra32>> createBuffer) : IBitmapEffectOutput
    {
        private bool locked;

        public RectInt32 Bounds => bounds;

        IBitmapLock<ColorBgra32> IBitmapEffectOutput.Lock()
        {
            HostRuleException.ThrowUnless(!locked, "The effect locked one output twice.");
            locked = true;
            return createBuffer();
        }
    }
}
