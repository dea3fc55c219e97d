using PdnSeam.Inpainting;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.Tests.PatchMatch;
using static PdnSeam.Tests.Inpainting.Fills;

namespace PdnSeam.Tests.Inpainting;

public class PieceTests
{
    [Fact]
    public void A_fence_is_cut_into_few_rounds_whose_pieces_cannot_see_each_other()
    {
        var photo = new Raster<Bgra>(3000, 2000);
        var fence = photo.MaskOf((x, y) => (x + y) % 200 < 6 || (x - y + 2000) % 200 < 6);

        var pieces = Piece.Plan(new(Point.Empty, photo.Size), new(photo, fence, new()), Plain.Workers);

        Assert.Equal(fence.Pixels.Count((byte)1), pieces.Sum(piece => piece.Area));
        Assert.InRange(pieces.Length, 16, 32);
        Assert.InRange(pieces.Max(piece => piece.Round), 1, 5);
        Assert.All(pieces, piece => Assert.DoesNotContain(
            pieces, other => other != piece && other.Round == piece.Round && other.Bounds.IntersectsWith(piece.Window)));
    }

    [Fact]
    public void Pieces_that_are_filled_at_once_give_the_bytes_that_they_do_in_turn()
    {
        var photo = Grainy(3000, 60, (x, y) => (x + y) % 50 < 20 ? Red : Blue);
        var wire = photo.MaskOf(new Rectangle(0, 28, 3000, 4));
        Raster<Bgra> With(int threads) => photo.Filled(wire, new FillOptions { Compute = new() { Threads = threads } });
        AssertSame(With(1), With(5));
    }
}
