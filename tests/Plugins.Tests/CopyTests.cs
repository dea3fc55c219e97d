using System.Runtime.InteropServices;
using PdnSeam.Resizing;

namespace PdnSeam.Plugins.Tests;

/// <summary>Content-Aware Resize's button that copies the result.</summary>
public class CopyTests
{
    private const string Button = "CopyResult", Shrink = "Size=Custom Width=70 Height=50 Anchor=Middle";

    private static readonly Rectangle Subject = new(30, 8, 14, 20);

    private readonly Plugin plugin = Packaged.Load(Packaged.ResizeFolder);
    private readonly Raster<Bgra> photo = Photo();

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, 16)]
    public void A_click_copies_the_result_once_at_its_size_with_the_profile(bool previewsOnOwnInstance, int? tileSize)
    {
        var expected = new Resizer(photo, protect: Pictures.Mask(96, 64, Subject)).Plan(70, 50).Apply(photo);
        var document = Layers(photo).Selecting(Subject);
        document.Profile = "Display P3";
        var options = new HostOptions { PreviewsOnOwnInstance = previewsOnOwnInstance, TileSize = tileSize };
        using (var dialog = plugin.OpenDialog(document, options))
        {
            AssertSame(expected.OnCanvas(photo.Size, new(13, 7)), dialog.Change(Shrink).Press(Button).Preview().ToRaster());
            dialog.Change("Width=60").Preview();
        }

        var copied = Assert.Single(plugin.Clipboard);
        AssertSame(expected, copied.Picture.ToRaster());
        Assert.Equal("Display P3", copied.Profile);
    }

    [Fact]
    public void Settings_that_change_nothing_copy_the_layer()
    {
        plugin.Apply(Layers(photo), $"{Button}=1");
        AssertSame(photo, Assert.Single(plugin.Clipboard).Picture.ToRaster());
    }

    [Theory]
    [InlineData(OnOk.KeepPreview)]
    [InlineData(OnOk.RenderAgain)]
    [InlineData(OnOk.RenderOnNewInstance)]
    public void Neither_OK_nor_reopening_nor_Repeat_copies_but_another_click_does(OnOk ok)
    {
        plugin.Apply(Layers(photo), $"{Shrink} {Button}=1", ok);
        plugin.Repeat(Layers(photo));
        plugin.Apply(Layers(photo), "", ok);
        Assert.Single(plugin.Clipboard);

        plugin.Apply(Layers(photo), $"{Button}=1", ok);
        Assert.Equal(2, plugin.Clipboard.Count);
    }

    [Fact]
    public void A_click_outlasts_a_cancelled_render_and_copies_what_was_set_at_the_time()
    {
        using var dialog = plugin.OpenDialog(Layers(photo)).Change(Shrink).Press(Button);
        Assert.Null(dialog.Preview(new(canceled: true)));
        dialog.Change("Width=60").Preview();
        Assert.Empty(dialog.Messages);
        Assert.Equal(new(70, 50), Assert.Single(plugin.Clipboard).Picture.Size);
    }

    [Fact]
    public void Closing_the_dialog_too_soon_is_told_and_leaves_no_copy_for_Repeat()
    {
        plugin.Apply(Layers(photo), Shrink);
        var dialog = plugin.OpenDialog(Layers(photo)).Press(Button);
        dialog.Dispose();
        Assert.Contains("closed before the result was ready", Assert.Single(dialog.Messages));
        plugin.Repeat(Layers(photo));
        Assert.Empty(plugin.Clipboard);
    }

    [Fact]
    public void A_busy_clipboard_is_told_at_each_click_and_changes_nothing()
    {
        var expected = plugin.Preview(Layers(photo), Shrink);
        var busy = new HostOptions { BeforeCopy = () => Marshal.ThrowExceptionForHR(unchecked((int)0x800401D0)) };
        using var dialog = plugin.OpenDialog(Layers(photo), busy).Change(Shrink);
        for (int clicks = 1; clicks <= 2; clicks++)
        {
            AssertSame(expected, dialog.Press(Button).Preview().ToRaster());
            Assert.Equal(clicks, dialog.Messages.Count(message => message.Contains("not copied. The clipboard did not take it")));
        }

        Assert.Empty(plugin.Clipboard);
    }

    [Fact]
    public void An_impossible_job_copies_nothing_and_says_why()
    {
        using var dialog = plugin.OpenDialog(Layers(photo)).Change("Size=Remove");
        dialog.Preview();
        AssertSame(photo, dialog.Press(Button).Preview().ToRaster());
        Assert.Equal(2, dialog.Messages.Count);
        Assert.Contains("not copied. Select what is to be removed", dialog.Messages[1]);
        Assert.Empty(plugin.Clipboard);
    }
}
