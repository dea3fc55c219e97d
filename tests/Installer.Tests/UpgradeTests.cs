namespace PdnSeam.Installer.Tests;

public sealed class UpgradeTests : IDisposable
{
    private readonly Machine machine = new();
    private readonly string portable;

    public UpgradeTests() => machine.Arguments["PaintDotNetDir"] = portable = machine.AddPaintDotNet(plugins: "old");

    public void Dispose() => machine.Dispose();

    [PwshFact]
    public void An_upgrade_leaves_nothing_of_the_old_version_and_copies_bytes_only()
    {
        // An attribute stands in for the mark of a download, which only Windows has.
        string file = Path.Combine("Effects", "InpaintEffect", "ILGPU.dll");
        File.SetAttributes(Path.Combine(machine.Release, file), FileAttributes.ReadOnly);

        machine.Succeeds();

        machine.AssertHolds(portable, "new");
        Assert.Equal(FileAttributes.Normal, File.GetAttributes(Path.Combine(portable, file)));
    }

    [PwshTheory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(4, false)]
    [InlineData(5, false)]
    [InlineData(2, true)]
    public void A_failure_at_any_move_leaves_both_old_folders_whole(int move, bool uninstall)
    {
        (machine.FailingMove, machine.Arguments["Uninstall"]) = (move, uninstall);
        machine.Refuses("The folder is in use. Nothing was changed");
    }

    [PwshFact]
    public void A_failed_first_installation_leaves_no_half()
    {
        (machine.Arguments["PaintDotNetDir"], machine.FailingMove) = (machine.AddPaintDotNet(), 2);
        machine.Refuses("Nothing was changed");
    }

    [PwshFact]
    public void After_a_power_cut_the_next_run_first_brings_the_old_version_back()
    {
        (machine.FailingMove, machine.LosesPower) = (4, true);
        machine.Run(exitCode: 9);
        string effects = Path.Combine(portable, "Effects");
        Assert.Single(Directory.GetFiles(effects, "SeamCarveEffect.dll", SearchOption.AllDirectories));

        (machine.FailingMove, machine.LosesPower) = (0, false);
        File.CreateSymbolicLink(Path.Combine(machine.Release, "Effects", "InpaintEffect", "unreadable"), "nowhere");
        machine.Run(exitCode: 1);

        machine.AssertHolds(portable, "old");
    }

    [PwshFact]
    public void An_incomplete_download_is_refused()
    {
        File.Delete(Path.Combine(machine.Release, "Effects", "InpaintEffect", "InpaintEffect.deps.json"));
        machine.Refuses("InpaintEffect.deps.json is missing");
    }

    [PwshFact]
    public void A_running_Paint_NET_is_left_alone()
    {
        machine.Running = true;
        machine.Refuses("Paint.NET is running");
    }

    [PwshFact]
    public void A_loose_copy_of_a_plugin_is_named_but_not_deleted()
    {
        string loose = Path.Combine(portable, "Effects", "InpaintEffect.dll");
        File.WriteAllText(loose, "by hand");

        Assert.Contains($"{loose} was copied there by hand", machine.Succeeds());
        Assert.True(File.Exists(loose));
    }
}
