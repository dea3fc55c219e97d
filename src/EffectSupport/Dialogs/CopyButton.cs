using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>A button that puts the result on the clipboard. The render that follows every click does the work.</summary>
public sealed class CopyButton(string name, string title) : Button(name, title)
{
    private const int MostClicks = 1_000_000;

    internal override object StoredDefault => 0;

    /// <summary>Tokens can hold only 0, so a remembered one never moves the count, and any other count is a click.</summary>
    internal override Property CreateTokenProperty() => new Int32Property(Name, 0, 0, 0);

    internal override Property CreateControlProperty() => new Int32Property(Name, 0, 0, MostClicks);

    internal override void Connect(PropertyCollection controls, OpenDialog dialog) => controls[Name]!.ValueChanged += (_, _) =>
    {
        if (controls[Name]!.Value is not 0)
        {
            dialog.RequestCopy(new(controls));
        }
    };
}
