using PdnSeam.EffectSupport.Host;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarveEffect;

// Tokens hold these enums' members by name: never rename one.
internal enum SizeMode
{
    FillCanvas,
    Custom,
    AspectRatio,
    Remove,
    RemoveKeepingSize,
}

/// <summary>In reading order, three to a row.</summary>
internal enum Anchor
{
    TopLeft,
    Top,
    TopRight,
    Left,
    Middle,
    Right,
    BottomLeft,
    Bottom,
    BottomRight,
}

internal enum SelectionRole
{
    Protect,
    Remove,
    Ignore,
}

internal enum FaceProtection
{
    Auto,
    Always,
    Never,
}

internal enum MarginKind
{
    Transparent,
    FlatColor,
}

internal enum Shown
{
    Result,
    Energy,
    Cost,
    Seams,
    Subjects,
}

internal readonly record struct Ratio(int Width, int Height)
{
    public override string ToString() => FormattableString.Invariant($"{Width}:{Height}");
}

/// <summary>Where a <see cref="Guide"/> and its marks come from.</summary>
internal sealed record GuideSettings(
    LayerId PlanFrom,
    MarginKind Margin,
    SelectionRole Selection,
    LayerId ProtectLayer,
    LayerId RemoveLayer,
    LayerId ImportanceLayer)
{
    public bool HoldsMarks(LayerId layer) => layer == ProtectLayer || layer == RemoveLayer || layer == ImportanceLayer;
}

/// <param name="View">Null shows the result.</param>
internal sealed record ResizeSettings(
    SizeMode Mode,
    Size CustomSize,
    Ratio Aspect,
    Anchor Anchor,
    GuideSettings Guide,
    ResizeOptions Options,
    DiagnosticView? View);
