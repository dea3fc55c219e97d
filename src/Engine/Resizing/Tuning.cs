namespace PdnSeam.Resizing;

/// <summary>The automatic resize's tuned constants. Costs are for one column or row.</summary>
internal static class Tuning
{
    // From these levels up a place counts in full, so that all of a subject resists alike and none of it is dented.
    public const float FullSubject = 0.85f, FullObject = 0.6f;

    // What a lesser object counts, beside a subject: enough to keep distortion in the true background.
    public const float ObjectStiffness = 0.3f, ObjectCropCost = 0.4f;

    // All along, a slanting line takes on its own stiffest point, and this share of the stiffest thing beside it.
    public const float LineShare = 0.6f;

    // As shares of the image: the slant from which a line counts in full, and how far it runs on, too faint to be found.
    public const float SlantForSeams = 0.05f, SlantForWarping = 0.25f, RunOn = 0.04f;

    // Even plain background resists, or it alone would collapse. At this cost it is cropped rather than halved.
    public const float LeastResistance = 0.07f, LeastCropCost = 0.2f, SubjectCropCost = 0.95f;

    // Faces that nobody asked to protect give way only where the rest would be crushed, and are never cropped.
    public const float FaceResistance = 3, FaceCropCost = 1e9f;

    // In thumbnail pixels: the margins round subjects, and the run over which a cost then falls off. A crop keeps further
    // away, since spires and hats are too thin to be found, and a subject needs air.
    public const int WarpMargin = 1, CropMargin = 3, Falloff = 4;

    // The seam bias on a subject, so that a warp takes over rather than let seams dent it.
    public const float SubjectBias = 60;

    // Seams come in lots of this share of the length, so that most moves of a slider keep the same ones.
    public const int LotsInLength = 32, MostLots = 6;

    // The cost of any seam, of the stiffest thing on it, and of each quarter level of edge in a row.
    public const double SeamCost = 0.08, SeamStiffnessCost = 2, SeamEdgeCost = 0.018;
}
