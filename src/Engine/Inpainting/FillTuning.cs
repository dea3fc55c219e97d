namespace PdnSeam.Inpainting;

/// <summary>The constants of both fills that were chosen by measuring.</summary>
internal static class FillTuning
{
    // Small patches fit more ways while the layout is open. Larger ones then keep fine patterns in step.
    public const int CoarseSide = 7, FineSide = 11, CoarseLevels = 2;

    // The depth of the hole on the coarsest level, for patches of the coarse side.
    public const int CoarsestDepth = 5;

    // A level is of no use without this many source patches of this side.
    public const int LeastSources = 64, LeastSide = 4;

    // Where the hole is this many texels deep, seeking sources afresh would break good pieces into small ones that repeat.
    public const int SettledDepth = 30;

    // Patches lie twice as far apart beyond each of these numbers of texels in the hole.
    public const int DenseHole = 400, SparseHole = 12_000;

    // A level gets as many rounds as the budget pays for, in texels compared, within these limits.
    public const int LeastRounds = 2, MostRounds = 8, RoundBudget = 1_500_000;

    // A field of more cells is so far below the layout that one round does.
    public const int HugeField = 40_000;

    // How far a source may move on a level that only adjusts them.
    public const int SettledRadius = 4;

    // For the fields of SearchPass. The last two are for each texel of a patch.
    public const int CoherencePenalty = 2, Floor = 300, Tolerance = 5000;

    // Confidence grows from this to 255 with the square of the share of a patch that is known, so that the rim leads.
    public const int LeastConfidence = 2;

    // The penalty for copying from as far as the hole is deep. Photos change faster downward than across, so that counts more.
    public const float PenaltyPerDepth = 28f, DownwardFactor = 1.5f;

    // Colours unlike any on the rim most likely belong to some other object: 1 is due for this much squared distance.
    public const int StrangenessPerPenalty = 9;

    // Votes blur, and smooth sources match a blur best. A patch with no roughness pays this, halved at the given roughness.
    public const int SmoothnessPenalty = 128, HalvingRoughness = 25;

    // A detail that appears again and again gives a fill away. Each copy beyond the free ones, counted in a box, adds this.
    public const float ReusePenalty = 3f, FreeCopies = 1.5f;
    public const int CopyBox = 6;

    // Slopes in each eighth of a turn.
    public const int Slopes = 4;

    // Known texels that are read at each end of a chord, and the steps after which it counts as having no end there.
    public const int Samples = 4, MostSteps = 64;

    // In squared levels: the change that any chord is granted, and that charged for a missing end.
    public const float Noise = 100f, OpenEnd = 1000f;

    // A correction fades over 1 / sqrt(stiffness) pixels. Where the image is smooth that must exceed the hole's depth, or
    // a sky comes out blotched. Roughness hides steps but makes corrections stray, so each squared level of it stiffens.
    public const float SmoothStiffness = 0.5f, RoughStiffness = 0.06f;

    // Anything less would be lost in rounding.
    public const float LeastStiffness = 2e-6f;

    // A greater step is a true edge, whose colour would bleed if it were spread in full.
    public const float MaxStep = 64f;

    // A step at the rim that is this much greater than the one just beyond comes from a remnant of the object.
    public const float RemnantFactor = 2f, RemnantLevels = 12f;

    // Gradients that nearly cancel are strengthened no more than this.
    public const float MostGain = 2f;

    public const int LongestPeriod = 48, Probes = 48;

    // A photo's patch is at least this, or this part of the hole's depth. A drawing shows far less in a patch, so it needs more.
    public const int LeastPhotoPatch = 9, DepthPerPatch = 3, LeastDrawingPatch = 15;

    // Blocks grow to keep a patch and the hole within these numbers of them.
    public const int BlocksPerPatch = 19, BlocksPerHole = 20000;

    // Points each way from the patch: on the lattice, and in a thorough search.
    public const int LatticeReach = 24, ThoroughReach = 96, ReachPerDepth = 2, FloorPerTexel = 20;

    // Cheng's a: the share of the robust priority that goes to confidence.
    public const float ConfidenceShare = 0.95f;

    // Keeps confidence in charge of the classic priority where there are no edges.
    public const float LeastData = 0.001f;
}
