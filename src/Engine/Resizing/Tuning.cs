namespace PdnSeam.Resizing;

/// <summary>
/// The automatic resize's tuned constants. Resistances and crop costs are for one column or row, in the units of a warp's
/// pressure. They lie on a broad plateau of the subjects benchmark, and were chosen within it by looking at results.
/// </summary>
internal static class Tuning
{
    // Between these levels a place goes from not counting to counting in full, so that all of a subject resists alike.
    public const float FaintSubject = 0.05f, FullSubject = 0.8f, FaintObject = 0.1f, FullObject = 0.6f;

    // Even plain ground resists, or it alone would collapse. Texture and lesser objects keep the strain in what is plainer.
    public const float LeastResistance = 0.03f, SlopeResistance = 2.5f, ObjectResistance = 0.6f;

    // Subjects give only once the rest has given several times over, and heads and lettering after that.
    public const float SubjectResistance = 3, EssentialResistance = 3;

    // Background is cropped about when it would start to be squeezed, as a clean crop looks better than a strained one.
    public const float LeastCropCost = 0.05f, OutlineCropCost = 0.7f, ObjectCropCost = 1.3f;

    // A small thing that is unlike all round it may be a subject that was missed, as those near the frame often are.
    // Fainter spots are mostly clouds, and sparing those strains the rest.
    public const float FaintSpot = 1.2f, FullSpot = 2, SpotCropCost = 1.6f;

    // A subject is squeezed by about a fifth before it is cut. One that the frame does not cut already costs more, and
    // the more the narrower it is, since each column is then a larger part of it.
    public const float SubjectCropCost = 4, WholeSubjectCropCost = 1.5f;

    // Added in step with how much of one side is gone, so that both sides lose like shares and the subject keeps its place.
    public const float CompositionCost = 0.4f;

    // For the same reason, the two sides are evened out by how far they give at this pressure, plus a little.
    public const float TypicalPressure = 2, LeastGive = 0.2f;

    // A lost head is missed more than lost feet, so the top row costs this much more again.
    public const float TopCropCost = 0.3f;

    // Cropping the air round a subject costs up to this share of cutting it: so far beside it and above, in thumbnail pixels.
    public const float AirShare = 0.7f, Air = 10, Headroom = 20;

    // In thumbnail pixels: the run over which a subject's costs fall off, beyond its outline.
    public const int Falloff = 2;

    // In its resistances, the pressure up to which a position keeps its very pixels.
    public const float Rigidity = 1.25f;

    // The pressure that one axis bears alone before the picture is zoomed, which resamples everything. Zooming in also
    // crops, which is not what someone who enlarges expects.
    public const float ZoomOutPressure = 0.35f, ZoomInPressure = 0.7f;

    // Between these strengths of contour, a position goes from taking several times the strain of plain scaling to none more.
    public const float FaintDetail = 0.08f, FullDetail = 0.16f, LeastDetail = 0.15f;

    // Of plain scaling's strain, the share that detail may be squeezed by: in a picture that shrinks, and in one that grows.
    // There it adds to the stretch of the other axis, which gets the rest.
    public const float SqueezeWhenShrinking = 0.5f, SqueezeWhenGrowing = 0.12f;

    // All along, a slanting line takes on this share of its stiffest point: in full from this slant, as a share of the image.
    public const float LineShare = 0.6f, FullSlant = 0.25f;

    // What a seam pays on a subject: about as much as an edge of 180 levels.
    public const float SubjectBias = 60;
}
