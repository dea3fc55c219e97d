using PaintDotNet.Effects;
using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>
/// Opens a control at its default if its remembered value could only be refused in this document. What the user then chooses
/// stands, and Repeat Effect is not touched. This setting's own control is an empty label. The host restores controls in
/// order, so it must come after all those that <paramref name="isFutile"/> reads.
/// </summary>
public sealed class Fallback(string name, Setting setting, Func<PropertyBasedEffectConfigToken, bool> isFutile)
    : Setting(name, "")
{
    // The host raises one event for a click and for a restored value, and none for a value that is there already. So the
    // label starts with neither of these, and always leaves the one that it is given for the other.
    private const string Heads = "A", Tails = "B";

    internal override object StoredDefault => Heads;

    private protected override PropertyControlType ControlType => PropertyControlType.Label;

    internal override Property CreateControlProperty() => new StringProperty(Name, "");

    internal override void Connect(PropertyCollection controls, OpenDialog dialog)
    {
        var label = controls[Name]!;
        bool isTurning = false;
        label.ValueChanged += (_, _) =>
        {
            if (isTurning)
            {
                return;
            }

            isTurning = true;
            label.Value = label.Value is Heads ? Tails : Heads;
            isTurning = false;
            if (IsFutile(new(controls)))
            {
                controls[setting.Name]!.Value = setting.StoredDefault;
            }
        };
    }

    private bool IsFutile(PropertyBasedEffectConfigToken restored)
    {
        try
        {
            return isFutile(restored);
        }
        catch (Exception)
        {
            // If the document cannot be read, rendering will say why.
            return false;
        }
    }
}
