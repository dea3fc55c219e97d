using PaintDotNet.Effects;
using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>A list to choose from. Tokens hold the chosen value's <c>ToString</c>, which must never change.</summary>
public sealed class Choice<T>(string name, string title, T initial, IReadOnlyList<(T Value, string Text)> options)
    : Setting(name, title)
    where T : notnull
{
    /// <summary>Whether all options show at once, rather than in a drop-down list.</summary>
    public bool AsRadioButtons { get; init; }

    internal override object StoredDefault => Store(initial);

    private protected override PropertyControlType ControlType =>
        AsRadioButtons ? PropertyControlType.RadioButton : PropertyControlType.DropDown;

    /// <summary>The chosen value. One that is not on offer, such as another document's layer, counts as the default.</summary>
    public T Read(PropertyBasedEffectConfigToken? token) =>
        options.Select(option => option.Value).FirstOrDefault(value => Store(value).Equals(Stored(token)), initial);

    public Condition[] Is(params T[] values) => [.. values.Select(value => new Condition(Name, Store(value)))];

    public Condition[] IsNot(params T[] values) => Is([.. options.Select(option => option.Value).Except(values)]);

    internal override Property CreateControlProperty()
    {
        object[] choices = [.. options.Select(option => Store(option.Value))];
        return new StaticListChoiceProperty(Name, choices, Array.IndexOf(choices, StoredDefault));
    }

    private protected override void Describe(PropertyControlInfo control)
    {
        base.Describe(control);
        foreach (var (value, text) in options)
        {
            control.SetValueDisplayName(Store(value), text);
        }
    }

    private static string Store(T value) => value.ToString()!;
}
