namespace PdnSeam.Installer.Tests;

public sealed class EditionTests : IDisposable
{
    private readonly Machine machine = new();

    public void Dispose() => machine.Dispose();

    [PwshTheory]
    [InlineData(true, null)]
    [InlineData(false, "5.1.9.0")]
    [InlineData(true, "5.1.9.0")]
    public void The_classic_and_Store_editions_share_one_copy_that_needs_no_elevation(bool classic, string? store)
    {
        string program = machine.AddPaintDotNet();
        (machine.Classic, machine.StoreVersion, machine.Protected) = (classic ? program : null, store, true);

        Assert.DoesNotContain("[RunAs]", machine.Succeeds());

        machine.AssertHolds(program, null);
        machine.AssertInstalledInDocuments();
    }

    [PwshTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_copy_in_the_classic_editions_own_folder_gives_way(bool folderIsGiven)
    {
        string program = machine.AddPaintDotNet(plugins: "old");
        (machine.Classic, machine.Protected) = (program + Path.DirectorySeparatorChar, true);
        machine.Arguments["PaintDotNetDir"] = folderIsGiven ? program : "";

        Assert.Contains("[RunAs]", machine.Succeeds());

        machine.AssertHolds(program, null);
        machine.AssertInstalledInDocuments();
    }

    [PwshTheory]
    [InlineData("Install.cmd", "new")]
    [InlineData("Uninstall.cmd", null)]
    public void A_dragged_folder_is_found_though_an_ampersand_cut_the_argument_short(string script, string? expected)
    {
        string portable = Path.Combine(Path.GetDirectoryName(machine.Root), "R&D^2");
        Directory.Move(machine.AddPaintDotNet(plugins: "old"), portable);
        machine.CommandLine = $"C:\\Windows\\system32\\cmd.exe /c \"\"C:\\My files\\{script}\" {portable}\"";
        (machine.Arguments["PaintDotNetDir"], machine.Arguments["Uninstall"]) = (portable.Split('&')[0], expected is null);

        machine.Succeeds();

        machine.AssertHolds(portable, expected);
    }

    [PwshFact]
    public void A_given_folder_is_the_only_one_changed_and_a_given_source_is_used()
    {
        string portable = machine.AddPaintDotNet(), built = Path.Combine(machine.Root, "artifacts");
        Machine.WritePlugins(built, "built");
        machine.Classic = machine.AddPaintDotNet();
        machine.Arguments["PaintDotNetDir"] = Path.GetRelativePath(Repository.Root, portable);
        machine.Arguments["Source"] = Path.Combine(built, "Effects");

        machine.Succeeds();

        machine.AssertHolds(portable, "built");
        machine.AssertHolds(machine.Classic, null);
    }

    [PwshTheory]
    [InlineData("4.312.8267.1", "4.3.12")]
    [InlineData("5.1.8421.1", "5.0.1")]
    [InlineData("5.13.8830.1", "5.0.13")]
    public void A_release_before_5_1_is_refused(string stamp, string release)
    {
        machine.Classic = machine.AddPaintDotNet(stamp);
        machine.Refuses($"is version {release}. Update it to 5.1");
    }

    [PwshFact]
    public void An_old_edition_does_not_keep_a_new_one_from_the_plugins()
    {
        (machine.Classic, machine.StoreVersion) = (machine.AddPaintDotNet("5.13.8830.1"), "5.100.9082.0");

        Assert.Contains($"Installed in {machine.UserFiles}", machine.Run(exitCode: 1));
    }

    [PwshFact]
    public void A_stale_registry_entry_is_no_Paint_NET()
    {
        machine.Classic = Path.Combine(machine.Root, "gone");
        machine.Refuses("Paint.NET was not found");
    }

    [PwshFact]
    public void A_given_folder_without_Paint_NET_is_refused()
    {
        machine.Arguments["PaintDotNetDir"] = machine.Root;
        machine.Refuses($"There is no paintdotnet.exe in {machine.Root}");
    }

    [PwshFact]
    public void A_protected_folder_is_changed_by_an_elevated_copy_of_the_script()
    {
        string portable = machine.AddPaintDotNet(plugins: "old");
        (machine.Arguments["PaintDotNetDir"], machine.Protected) = (portable, true);

        Assert.Contains("[RunAs]", machine.Succeeds());
        machine.AssertHolds(portable, "new");

        machine.Arguments["Uninstall"] = true;
        Assert.Contains("[RunAs]", machine.Succeeds());
        machine.AssertHolds(portable, null);

        Assert.DoesNotContain("[RunAs]", machine.Succeeds());
    }

    [PwshFact]
    public void Refusing_elevation_changes_nothing_and_so_leaves_no_second_copy()
    {
        (machine.Classic, machine.Protected, machine.RefusesElevation) = (machine.AddPaintDotNet(plugins: "old"), true, true);
        Directory.CreateDirectory(Path.Combine(machine.UserFiles, "Effects"));
        machine.Refuses("Permission was not given");
    }

    [PwshFact]
    public void Uninstalling_clears_both_places_and_needs_no_source()
    {
        machine.Classic = machine.AddPaintDotNet(plugins: "old");
        Machine.WritePlugins(machine.UserFiles, "old");
        Directory.Delete(Path.Combine(machine.Release, "Effects"), recursive: true);
        machine.Arguments["Uninstall"] = true;

        machine.Succeeds();

        machine.AssertHolds(machine.Classic, null);
        Assert.Equal(["Effects: folder"], Machine.Contents(machine.UserFiles));
    }
}
