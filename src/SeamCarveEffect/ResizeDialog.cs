using PaintDotNet.Effects;
using PdnSeam.Compute;
using PdnSeam.EffectSupport;
using PdnSeam.EffectSupport.Dialogs;
using PdnSeam.EffectSupport.Host;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarveEffect;

internal sealed class ResizeDialog : SettingsDialog<ResizeSettings>
{
    private const string SeamsInTheMix = "Automatic mix uses them only to remove something, or to get round protection.";

    private static readonly ResizeOptions Defaults = new();

    private static readonly Choice<SizeMode> Mode = new("Size", "Size", SizeMode.FillCanvas,
    [
        (SizeMode.FillCanvas, "Fill the canvas"),
        (SizeMode.Custom, "Custom size"),
        (SizeMode.AspectRatio, "Aspect ratio"),
        (SizeMode.Remove, "Just remove the selection"),
        (SizeMode.RemoveKeepingSize, "Remove the selection, and keep the size"),
    ])
    {
        AsRadioButtons = true,
    };

    private static readonly Choice<Ratio> Aspect = new("Aspect", "Aspect ratio", new(1, 1),
    [
        (new(1, 1), "1:1 square"),
        (new(5, 4), "5:4 landscape"),
        (new(4, 3), "4:3 landscape"),
        (new(3, 2), "3:2 landscape"),
        (new(16, 10), "16:10 landscape"),
        (new(16, 9), "16:9 landscape"),
        (new(21, 9), "21:9 landscape"),
        (new(4, 5), "4:5 portrait"),
        (new(3, 4), "3:4 portrait"),
        (new(2, 3), "2:3 portrait"),
        (new(9, 16), "9:16 portrait"),
    ])
    {
        GreyedWhen = Mode.IsNot(SizeMode.AspectRatio),
    };

    private static readonly Choice<Anchor> Placement = new("Anchor", "Anchor", Anchor.TopLeft,
    [
        (Anchor.TopLeft, "Top left"),
        (Anchor.Top, "Top"),
        (Anchor.TopRight, "Top right"),
        (Anchor.Left, "Left"),
        (Anchor.Middle, "Middle"),
        (Anchor.Right, "Right"),
        (Anchor.BottomLeft, "Bottom left"),
        (Anchor.Bottom, "Bottom"),
        (Anchor.BottomRight, "Bottom right"),
    ])
    {
        GreyedWhen = Mode.Is(SizeMode.FillCanvas, SizeMode.RemoveKeepingSize),
    };

    private static readonly Choice<SelectionRole> Selection = new("Selection", "The selection means", SelectionRole.Protect,
    [
        (SelectionRole.Protect, "Protect this"),
        (SelectionRole.Remove, "Remove this"),
        (SelectionRole.Ignore, "Nothing"),
    ])
    {
        GreyedWhen = Mode.Is(SizeMode.Remove, SizeMode.RemoveKeepingSize),
    };

    private static readonly Choice<FaceProtection> Faces = new("ProtectFaces", "Protect faces", FaceProtection.Auto,
    [
        (FaceProtection.Auto, "Automatic"),
        (FaceProtection.Always, "Always"),
        (FaceProtection.Never, "Never"),
    ]);

    private static readonly Choice<MarginKind> Margin = new("Margin", "The empty margin is", MarginKind.Transparent,
    [
        (MarginKind.Transparent, "Transparent"),
        (MarginKind.FlatColor, "Transparent, or one flat color"),
    ])
    {
        Hint = "Canvas Size may give a background layer a white margin.",
    };

    private static readonly Choice<ResizeMethod> Method = new("Method", "Method", Defaults.Method,
    [
        (ResizeMethod.Auto, "Automatic mix"),
        (ResizeMethod.Seams, "Seams"),
        (ResizeMethod.Warp, "Warp"),
        (ResizeMethod.Crop, "Crop"),
        (ResizeMethod.Scale, "Scale"),
        (ResizeMethod.Cutout, "Cut out and paste the subjects"),
        (ResizeMethod.Fisheye, "Fisheye"),
    ]);

    private static readonly Condition[] WithoutSeams = Method.IsNot(ResizeMethod.Auto, ResizeMethod.Seams);

    private static readonly Choice<Energies> Energy = new("Energy", "Energy", Defaults.Energy & ~Energies.Saliency,
    [
        (Energies.Forward, "Forward (fewest new edges)"),
        (Energies.E1, "Gradient (e1)"),
        (Energies.L1, "Gradient (L1)"),
        (Energies.L2, "Gradient (L2)"),
        (Energies.Hog, "Edge directions (HoG)"),
    ])
    {
        GreyedWhen = Method.Is(ResizeMethod.Scale, ResizeMethod.Cutout, ResizeMethod.Fisheye),
        Hint = "For seams and their views. " + SeamsInTheMix,
    };

    private static readonly Toggle Saliency =
        new("Saliency", "Add saliency: spare what draws the eye", Defaults.Energy.HasFlag(Energies.Saliency))
        {
            GreyedWhen = Energy.GreyedWhen,
        };

    private static readonly Choice<AxisOrder> Order = new("Order", "Axis order", Defaults.Order,
    [
        (AxisOrder.Optimal, "Optimal"),
        (AxisOrder.Width, "Width first"),
        (AxisOrder.Height, "Height first"),
    ])
    {
        GreyedWhen = Method.IsNot(ResizeMethod.Seams),
    };

    private static readonly Slider Step = new(
        "EnlargeStep", "Enlargement step (%)", Defaults.EnlargeStep, ResizeOptions.MinEnlargeStep, ResizeOptions.MaxEnlargeStep)
    {
        GreyedWhen = WithoutSeams,
        Hint = "For seams that enlarge. " + SeamsInTheMix,
    };

    private static readonly Choice<SeamPrecision> Precision = new("Precision", "Precision", Defaults.Precision,
    [
        (SeamPrecision.Auto, "Automatic"),
        (SeamPrecision.Exact, "Exact (slow on large photos)"),
    ])
    {
        GreyedWhen = WithoutSeams,
        Hint = "For seams. " + SeamsInTheMix,
    };

    private static readonly Choice<Shown> Show = new("Show", "Show", Shown.Result,
    [
        (Shown.Result, "Result"),
        (Shown.Energy, "Energy"),
        (Shown.Cost, "Cost map"),
        (Shown.Seams, "Seams"),
        (Shown.Subjects, "Subjects found"),
    ])
    {
        Hint = "A view is drawn on the layer like any result. Choose Result again before OK.",
    };

    private static readonly Choice<DeviceChoice> Device = CommonChoices.Device(Defaults.Compute);

    private static readonly CopyButton Copy = new("CopyResult", "Copy the result")
    {
        Hint = "Then cancel, and use Edit > Paste into New Image. It needs no crop.",
    };

    private readonly Slider width, height;
    private readonly UntouchedSliders untouched;
    private readonly Choice<LayerId> protectLayer, removeLayer, importanceLayer, planFrom;

    public ResizeDialog(HostDocument document)
    {
        Size canvas = document.Canvas.Size, content = ContentSize(document);
        width = new("Width", "Width", content.Width, 1, canvas.Width) { GreyedWhen = Mode.IsNot(SizeMode.Custom) };
        height = new("Height", "Height", content.Height, 1, canvas.Height) { GreyedWhen = width.GreyedWhen };
        protectLayer = CommonChoices.MarksLayer("ProtectLayer", "Protect layer", "over what must keep its shape", document);
        removeLayer = CommonChoices.MarksLayer("RemoveLayer", "Remove layer", "over what must go", document);
        importanceLayer = CommonChoices.MarksLayer(
            "ImportanceLayer", "Importance layer", "softly over what matters, in place of the subjects found,", document);
        (LayerId, string)[] pictures = [.. CommonChoices.Pictures, (LayerId.Frames, "Layers as frames")];
        planFrom = new("PlanFrom", "Plan from", LayerId.Active, [.. pictures, .. CommonChoices.Layers(document)])
        {
            Hint = "To keep layers aligned, choose anything but This layer, then use Repeat Effect on each other layer.",
        };

        // Layers that share a plan must get one size, whatever each of them holds.
        untouched = new("Untouched", canvas, width, height) { KeptWhen = planFrom.IsNot(LayerId.Active) };
        var note = new Note("Note")
        {
            Hint = content == canvas
                ? "To shrink, choose a size, then copy the result or crop afterwards. To enlarge, use Image > Canvas Size first."
                : $"The content is {content.Width} x {content.Height}, on a canvas of {canvas.Width} x {canvas.Height}.",
        };
        Tabs =
        [
            new("Size", [note, Mode, width, height, Aspect, Placement, Selection, Faces, Copy]),
            new("Layers", [protectLayer, removeLayer, importanceLayer, planFrom, Margin]),
            new("Advanced", [Method, Energy, Saliency, Order, Step, Precision, Show, Device, untouched]),
        ];
    }

    protected override IReadOnlyList<Tab> Tabs { get; }

    protected override string Help => """
        Content-Aware Resize changes a picture's proportions while its subjects keep their shape. An effect cannot change
        the canvas, so it resizes the layer's content (the layer less its empty margin) and leaves the rest transparent.

        To shrink: choose Custom size or Aspect ratio, click Copy the result, and cancel. Edit > Paste into New Image then
        opens it at its exact size. To stay in this image, click OK instead, and crop with Image > Canvas Size, using the
        same anchor.

        To enlarge: use Image > Canvas Size first, then Fill the canvas. If the new margin is white rather than transparent,
        say so on the Layers tab.

        To protect something: select it before you start. Show, on the Advanced tab, tells which subjects were found anyway.
        To protect some things and remove others, paint over them on two hidden layers, and choose those on the Layers tab.
        Where the marks overlap, removal wins.

        To take something out and close the gap: select it, and choose Just remove the selection.

        To resize every layer alike: plan from All visible layers and click OK. Then go to each other layer and press Ctrl+F
        (Repeat Effect), with no other edit in between. For an animation, do the same with Layers as frames.
        """;

    protected override ResizeSettings Read(PropertyBasedEffectConfigToken? token)
    {
        var mode = Mode.Read(token);
        var selection = mode is SizeMode.Remove or SizeMode.RemoveKeepingSize ? SelectionRole.Remove : Selection.Read(token);
        var guide = new GuideSettings(
            planFrom.Read(token),
            Margin.Read(token),
            selection,
            protectLayer.Read(token),
            removeLayer.Read(token),
            importanceLayer.Read(token));
        var options = Defaults with
        {
            Method = Method.Read(token),
            Energy = Energy.Read(token) | (Saliency.Read(token) ? Energies.Saliency : 0),
            Order = Order.Read(token),
            EnlargeStep = Step.Read(token),
            Precision = Precision.Read(token),
            ProtectFaces = Faces.Read(token) switch { FaceProtection.Always => true, FaceProtection.Never => false, _ => null },
            Compute = Defaults.Compute with { Device = Device.Read(token) },
        };
        DiagnosticView? view = Show.Read(token) switch
        {
            Shown.Energy => DiagnosticView.Energy,
            Shown.Cost => DiagnosticView.Cost,
            Shown.Subjects => DiagnosticView.Subjects,
            Shown.Seams => DiagnosticView.Seams,
            _ => null,
        };
        var size = new Size(untouched.Read(width, token), untouched.Read(height, token));
        return new(mode, size, Aspect.Read(token), Placement.Read(token), guide, options, view);
    }

    /// <summary>Where the sliders start. If the layer cannot be read, rendering will say why.</summary>
    private static Size ContentSize(HostDocument document)
    {
        try
        {
            using var layer = document.Lock(LayerId.Active, document.Canvas);
            var content = Margins.VisibleBounds(layer.View);
            return content.HasArea() ? content.Size : document.Canvas.Size;
        }
        catch (Exception)
        {
            return document.Canvas.Size;
        }
    }
}
