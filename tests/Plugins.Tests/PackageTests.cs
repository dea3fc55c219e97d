using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace PdnSeam.Plugins.Tests;

public class PackageTests
{
    [Theory]
    [InlineData(Packaged.ResizeFolder)]
    [InlineData(Packaged.FillFolder)]
    public void A_folder_holds_only_our_assemblies_and_ILGPU(string folder) => Assert.Equal(
        FilesOf(folder).Order(), Directory.GetFileSystemEntries(Packaged.PathOf(folder)).Select(Path.GetFileName).Order());

    [Fact]
    public void The_zip_holds_both_folders_beside_the_installer_and_the_licences()
    {
        string[] folders = [Packaged.ResizeFolder, Packaged.FillFolder];
        string[] expected =
        [
            "Install.cmd", "Install.ps1", "Uninstall.cmd", "LICENSE", "THIRD-PARTY-NOTICES.md",
            .. folders.SelectMany(folder => FilesOf(folder).Select(file => $"Effects/{folder}/{file}")),
        ];
        using var zip = ZipFile.OpenRead(Packaged.Zip);
        Assert.Equal(expected.Order(), zip.Entries.Select(entry => entry.FullName).Order());
    }

    [Theory]
    [InlineData(Packaged.ResizeFolder, "Size=Custom Width=70 PlanFrom=AllVisible")]
    [InlineData(Packaged.FillFolder, "Grow=1")]
    public void A_plugin_unloads_after_use_though_the_host_keeps_its_token(string folder, string settings)
    {
        var (context, token) = UseAndUnload(folder, settings);

        // The runtime's background compiler holds on to a plugin until its queue is empty, which is late on a busy machine.
        for (int attempt = 0; attempt < 500 && context.IsAlive; attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Sleep(attempt);
        }

        Assert.False(context.IsAlive);
        GC.KeepAlive(token);
    }

    private static string[] FilesOf(string folder) =>
        [$"{folder}.dll", $"{folder}.deps.json", "PdnSeam.EffectSupport.dll", "PdnSeam.Engine.dll", "ILGPU.dll"];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (WeakReference Context, object Token) UseAndUnload(string folder, string settings)
    {
        using var plugin = new Plugin(Packaged.PathOf(folder));
        var photo = Photo();
        plugin.Apply(Layers(photo, Paint(photo.Size)).Selecting(new Rectangle(40, 20, 12, 12)), settings);
        return (plugin.LoadContext, plugin.LastToken!);
    }
}
