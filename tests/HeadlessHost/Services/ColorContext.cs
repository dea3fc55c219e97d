using PaintDotNet.Imaging;

namespace PdnSeam.HeadlessHost.Services;

/// <summary>A colour profile. The document's own reference is not the effect's to keep, or to dispose.</summary>
internal sealed class ColorContext(string profile, Ledger ledger) : IColorContext
{
    private bool owned;

    public string Profile => owned ? profile : throw new HostRuleException("The effect holds no reference to the profile.");

    public void Dispose()
    {
        ledger.Require(ledger.TakeBack(this), "The effect disposed a colour profile that it did not own.");
        owned = false;
    }

    IColorContext IColorContext.Share()
    {
        var reference = new ColorContext(profile, ledger) { owned = true };
        ledger.Lend(reference, "a colour profile");
        return reference;
    }
}
