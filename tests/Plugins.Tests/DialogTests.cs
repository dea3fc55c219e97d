namespace PdnSeam.Plugins.Tests;

public class DialogTests
{
    [Fact]
    public Task Content_Aware_Resize() => Verify(Describe(Packaged.ResizeFolder));

    [Fact]
    public Task Remove_Object() => Verify(Describe(Packaged.FillFolder));

    [Theory]
    [InlineData(Packaged.ResizeFolder, "", "Width Height Aspect Anchor Order")]
    [InlineData(Packaged.ResizeFolder, "Size=Custom", "Aspect Order")]
    [InlineData(Packaged.ResizeFolder, "Size=AspectRatio", "Width Height Order")]
    [InlineData(Packaged.ResizeFolder, "Size=Remove", "Width Height Aspect Selection Order")]
    [InlineData(Packaged.ResizeFolder, "Size=RemoveKeepingSize", "Width Height Aspect Anchor Selection Order")]
    [InlineData(Packaged.ResizeFolder, "Size=Custom Method=Seams", "Aspect")]
    [InlineData(Packaged.ResizeFolder, "Size=Custom Method=Warp", "Aspect Order EnlargeStep Precision")]
    [InlineData(Packaged.ResizeFolder, "Size=Custom Method=Scale", "Aspect Energy Saliency Order EnlargeStep Precision")]
    [InlineData(Packaged.FillFolder, "", "SampleDistance SampleMarks PatchSize AutoBlockSize BlockSize Priority Despeckle")]
    [InlineData(Packaged.FillFolder, "Method=Exemplar SampleLayer=L0 AutoSampleDistance=false", "PatchSize BlockSize")]
    [InlineData(Packaged.FillFolder, "Method=Exemplar AutoPatchSize=false AutoBlockSize=false", "SampleDistance SampleMarks")]
    public void What_does_not_apply_is_greyed_also_when_the_dialog_opens_again(string folder, string settings, string greyed)
    {
        var plugin = Packaged.Load(folder);
        foreach (string changes in new[] { settings, "" })
        {
            using var dialog = plugin.OpenDialog(Layers(Photo(24, 16))).Change(changes);
            var properties = dialog.Controls.All.Select(control => control.Property);
            Assert.Equal(greyed.Split(' '), properties.Where(property => property.ReadOnly).Select(property => property.Name));
            dialog.Ok(OnOk.KeepPreview);
        }
    }

    [Fact]
    public void The_size_sliders_start_at_the_content_and_reach_the_canvas()
    {
        var document = Layers(Photo(40, 30).OnCanvas(new(64, 48), new(3, 4)));
        using var dialog = Packaged.Load(Packaged.ResizeFolder).OpenDialog(document);
        Assert.Contains("Width=40 (Slider, 1 to 64", dialog.Controls.ToString());
        Assert.Contains("Height=30 (Slider, 1 to 48", dialog.Controls.ToString());
        Assert.Contains("The content is 40 x 30, on a canvas of 64 x 48.", dialog.Controls.ToString());
    }

    [Fact]
    public void Settings_from_a_larger_document_give_way_in_the_dialog()
    {
        var plugin = Packaged.Load(Packaged.ResizeFolder);
        plugin.Apply(Layers(Photo(), Paint(Photo().Size)), "Size=Custom Width=90 Height=20 ProtectLayer=L1 Method=Scale");
        using var dialog = plugin.OpenDialog(Layers(Photo(40, 30)));
        string[] names = ["Width", "Height", "ProtectLayer"];
        Assert.Equal([40, 20, "None"], names.Select(name => dialog.Controls[name].Value));
    }

    [Fact]
    public void A_layer_is_remembered_by_name_wherever_it_has_moved()
    {
        var plugin = Packaged.Load(Packaged.ResizeFolder);
        var document = Layers(Photo(), Paint(Photo().Size), Paint(Photo().Size));
        plugin.Apply(document, "ProtectLayer=L2");
        document.Layers.RemoveAt(1);
        using var dialog = plugin.OpenDialog(document);
        Assert.Equal("1:L2", dialog.Controls["ProtectLayer"].Value);
    }

    private static string Describe(string folder)
    {
        // Two layers of one name, and one named like a fixed choice, must all be told apart.
        var document = Layers(Photo(), Photo(), Photo(), Photo()).Selecting(new Rectangle(5, 5, 9, 9));
        string[] names = ["Background", "Marks", "Marks", "None"];
        var plugin = Packaged.Load(folder);
        using var dialog = plugin.OpenDialog(new(document.Layers.Zip(names, (layer, name) => layer with { Name = name }))
        {
            Selection = document.Selection,
        });
        Assert.Matches(@"^[\w -]+ \d+\.\d+\.\d+\.0, by .+ Copyright", plugin.About);
        return $"{plugin.MenuPath}\n{dialog.Controls}";
    }
}
