using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.Inpainting.Structure;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>What one small level tells about a scene, for any seed: which sources are unwelcome, and what repeats.</summary>
internal sealed class SceneAnalysis
{
    // The rim is this many texels wide, and penalties are smoothed over about a patch.
    private const int RimWidth = 3, PenaltyBlur = 3;

    // The first map is of the level after the working one.
    private readonly List<Raster<byte>> penalties = [];
    private readonly int working;

    /// <param name="download">Fetches a level's texels.</param>
    public SceneAnalysis(Scene scene, ScenePyramid levels, Func<int, Raster<ulong>> download, Workers workers)
    {
        working = levels.Finest(level => levels.Shrink(scene.Depth, level) <= Warps.WorkingDepth
            && levels[level].Hole.Count() <= (level + levels.TexelBits == 0 ? Warps.FullSizeArea : Warps.WorkingArea));
        var masks = levels[working];

        // Where the hole is thin, the nearest sources are the right ones. With very few sources, no level is small.
        if (scene.IsThin || levels.Shrink(scene.Depth, working) <= Warps.ShallowDepth
            || masks.Hole.Count() > 2 * Warps.WorkingArea || scene.HasForeignSources)
        {
            return;
        }

        var texels = download(working);
        var colors = texels.Select(texel => Unsafe.BitCast<uint, Bgra>((uint)texel));
        var strangeness = Strangeness.Of(colors, masks.Hole.Dilate(RimWidth).Except(masks.Unknown), masks.Unknown);
        float strangest = Warps.MostStrangeness * Patches.StrangenessPerPenalty;
        var strange = BitMasks.Of(strangeness.Select(distance => (byte)(distance > strangest ? 1 : 0)), workers);
        Structure = SceneStructure.Find(texels, masks, strange, working + levels.TexelBits, workers);

        var map = strangeness.Halved();
        map = map.Zip(
            Landmarks.Prominence(colors, masks.Sources, workers).Resized(map.Size),
            (distance, prominence) => (distance / Patches.StrangenessPerPenalty) + (prominence * Patches.LandmarkPenalty));
        for (int level = working; level < levels.Count; level++, map = map.Halved())
        {
            penalties.Add(map.Blurred(PenaltyBlur).Select(penalty => (byte)Math.Min(255, penalty)));
        }
    }

    /// <summary>Null if nothing repeats.</summary>
    public SceneStructure? Structure { get; }

    /// <summary>
    /// The source penalties for a level, on one that is coarser by so many halvings; or null if there are none.
    /// </summary>
    public (Raster<byte> Map, int Halvings)? PenaltiesFor(int level) =>
        penalties.Count == 0 ? null : (penalties[Math.Max(0, level - working)], 1 + Math.Max(0, working - level));
}
