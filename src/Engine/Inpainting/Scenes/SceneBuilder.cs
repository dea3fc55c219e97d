using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>Cuts out the surroundings of a piece, and settles which of their pixels may be copied.</summary>
internal sealed class SceneBuilder(FillRequest request, Workers workers)
{
    private readonly FillOptions options = request.Options;

    /// <param name="filled">Earlier pieces of the group, which this one must join up with.</param>
    /// <returns>Null if those have grown over all of this one.</returns>
    /// <exception cref="ImpossibleJobException">Nothing may be copied.</exception>
    public Scene? Build(Piece piece, IEnumerable<FilledArea> filled)
    {
        var (bounds, window, _) = piece;
        bounds.Offset(-window.X, -window.Y);
        var roles = MarkHoles(window, bounds);
        var pixels = Overlay(window, roles, filled);
        var hole = PixelSet.Of(roles, bounds, workers);
        if (hole.Count == 0)
        {
            return null;
        }

        Require(roles, "the area to fill covers the whole image. Select only the object first");
        if (options.SampleDistance is { } distance)
        {
            var own = new Raster<byte>(roles.Size);
            workers.For(hole.Count, 1, (start, end) =>
            {
                foreach (int position in hole.Positions.AsSpan(start..end))
                {
                    own[Packed.X(position), Packed.Y(position)] = 1;
                }
            });
            Restrict(roles, Dilation.Grow(own, Math.Min(distance, 2 * Limits.MaxSide), workers));
            Require(roles, "a part of the area to fill has nothing else within the sampling distance");
        }

        if (request.SampleMask is { } mask)
        {
            Restrict(roles, mask.Crop(window));
            Require(roles, options.SampleDistance is null
                ? "the sample mask marks nothing outside the area to fill"
                : "the sample mask marks nothing within the sampling distance");
        }

        if (options.SampleSides != SampleSides.All)
        {
            Restrict(roles, Sides.Mark(roles, bounds, options.SampleSides, workers));
            Require(roles, "nothing lies on the chosen sides of the area to fill. Choose more sides");
        }

        return new(window.Location, pixels, roles, hole, workers);
    }

    private static void Require(Raster<Role> roles, string otherwise)
    {
        if (!roles.Pixels.AsBytes().Contains((byte)Role.Source))
        {
            throw new ImpossibleJobException($"There is nothing to sample from: {otherwise}.");
        }
    }

    /// <summary>The window's pixels with what has been filled already, which becomes context.</summary>
    private RasterView<Bgra> Overlay(Rectangle window, Raster<Role> roles, IEnumerable<FilledArea> filled)
    {
        Raster<Bgra>? copy = null;
        foreach (var (origin, positions, colors) in filled)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < positions.Length; i++)
            {
                int x = origin.X + Packed.X(positions[i]) - window.X, y = origin.Y + Packed.Y(positions[i]) - window.Y;
                if ((uint)x < window.Width && (uint)y < window.Height)
                {
                    copy ??= request.Image.Crop(window).Clone();
                    (copy[x, y], roles[x, y]) = (colors[i], Role.Context);
                }
            }
        }

        return copy?.View ?? request.Image.Crop(window);
    }

    private Raster<Role> MarkHoles(Rectangle window, Rectangle bounds)
    {
        var marks = request.Hole.Crop(window);
        if (options.Grow > 0)
        {
            // Another hole may grow into the window from outside.
            var wider = Piece.Around(window, options.Grow, request.Image.Size);
            marks = Dilation.Grow(request.Hole.Crop(wider), options.Grow, workers).View
                .Crop(window with { X = window.X - wider.X, Y = window.Y - wider.Y });
        }

        var roles = new Raster<Role>(window.Size);
        workers.For(window.Height, window.Width, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (int y = start; y < end; y++)
            {
                var marked = marks.Row(y);
                var row = roles.Row(y);
                int last = marked.LastIndexOfAnyExcept((byte)0);
                for (int x = Math.Max(0, marked.IndexOfAnyExcept((byte)0)); x <= last; x++)
                {
                    row[x] = marked[x] == 0 ? Role.Source : bounds.Contains(x, y) ? Role.Hole : Role.Unknown;
                }
            }
        });
        return roles;
    }

    private void Restrict(Raster<Role> roles, RasterView<byte> allowed) =>
        workers.For(roles.Height, roles.Width, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (int y = start; y < end; y++)
            {
                var marks = allowed.Row(y);
                var row = roles.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = row[x] == Role.Source && marks[x] == 0 ? Role.Context : row[x];
                }
            }
        });
}
