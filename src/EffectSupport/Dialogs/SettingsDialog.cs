using PaintDotNet.Effects;
using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

public sealed record Tab(string Title, IReadOnlyList<Setting> Settings);

/// <summary>An effect's dialog for one document: it declares the controls, and turns a token into settings.</summary>
public abstract class SettingsDialog<TSettings>
{
    protected abstract IReadOnlyList<Tab> Tabs { get; }

    protected abstract string Help { get; }

    private IEnumerable<Setting> Settings => Tabs.SelectMany(tab => tab.Settings);

    /// <summary>Never throws: what the token lacks, or holds from another document, gives way to a default.</summary>
    protected internal abstract TSettings Read(PropertyBasedEffectConfigToken? token);

    internal PropertyCollection CreateTokenProperties() => new(Settings.Select(setting => setting.CreateTokenProperty()));

    /// <summary>The controls have properties of their own, which the host matches with the token's by name.</summary>
    internal ControlInfo CreateControls(OpenDialog dialog)
    {
        var controls = new PropertyCollection(
            Settings.Select(setting => setting.CreateControlProperty()),
            Settings.Where(setting => setting.GreyedWhen.Count > 0).Select(GreyingRule));
        var container = new TabContainerControlInfo();
        foreach (var tab in Tabs)
        {
            var page = new TabPageControlInfo { Text = tab.Title };
            foreach (var setting in tab.Settings)
            {
                setting.Connect(controls, dialog);
                page.AddChildControl(setting.CreateControl(controls));
            }

            container.AddTab(page);
        }

        return container;
    }

    internal void CustomizeWindow(PropertyCollection window)
    {
        window[ControlInfoPropertyNames.WindowWidthScale]!.Value = 1.25;
        window[ControlInfoPropertyNames.WindowHelpContentType]!.Value = WindowHelpContentType.PlainText;

        // The help window wraps lines itself, and breaks them only at CR LF.
        var paragraphs = Help.ReplaceLineEndings("\n").Split("\n\n").Select(paragraph => paragraph.Replace('\n', ' '));
        window[ControlInfoPropertyNames.WindowHelpContent]!.Value = string.Join("\r\n\r\n", paragraphs);
    }

    private static ReadOnlyBoundToNameValuesRule GreyingRule(Setting setting)
    {
        (object, object?)[] states = [.. setting.GreyedWhen.Select(condition => (condition.Name, condition.Stored))];
        return new(setting.Name, inverse: false, states);
    }
}
