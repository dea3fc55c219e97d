using PaintDotNet.Effects;
using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>
/// Lets sliders whose defaults come from the document follow the next document, unless the user moved them. Tokens hold
/// the canvas's size and the names of the sliders at their defaults, as in "600x400 Width Height". Its control is an
/// empty label. The host restores controls in order, so it must come after the sliders and the controls in its conditions.
/// </summary>
public sealed class UntouchedSliders(string name, Size canvas, params IReadOnlyList<Slider> sliders) : Setting(name, "")
{
    private readonly string canvasKey = FormattableString.Invariant($"{canvas.Width}x{canvas.Height}");

    /// <summary>While any of these holds, the sliders keep their values on a canvas of the same size.</summary>
    public IReadOnlyList<Condition> KeptWhen { get; init; } = [];

    internal override object StoredDefault => Store(sliders);

    private protected override PropertyControlType ControlType => PropertyControlType.Label;

    public int Read(Slider slider, PropertyBasedEffectConfigToken? token) => slider.Read(Follows(slider, token) ? null : token);

    internal override void Connect(PropertyCollection controls, OpenDialog dialog)
    {
        void Record() =>
            controls[Name]!.Value = Store(sliders.Where(slider => slider.StoredDefault.Equals(controls[slider.Name]!.Value)));

        foreach (var slider in sliders)
        {
            controls[slider.Name]!.ValueChanged += (_, _) => Record();
        }

        // After Record, the named sliders are at their defaults already. Only a remembered value makes this move one.
        controls[Name]!.ValueChanged += (_, _) =>
        {
            var restored = new PropertyBasedEffectConfigToken(controls);
            foreach (var slider in sliders.Where(slider => Follows(slider, restored)))
            {
                var control = controls[slider.Name]!;
                bool greyed = control.ReadOnly;
                control.ReadOnly = false;
                control.Value = slider.StoredDefault;
                control.ReadOnly = greyed;
            }

            Record();
        };
    }

    private string Store(IEnumerable<Slider> untouched) =>
        string.Join(' ', [canvasKey, .. untouched.Select(slider => slider.Name)]);

    private bool Follows(Slider slider, PropertyBasedEffectConfigToken? token) =>
        (Stored(token) as string)?.Split(' ') is [var size, .. var untouched]
        && untouched.Contains(slider.Name)
        && !(size == canvasKey && KeptWhen.Any(condition => condition.HoldsIn(token)));
}
