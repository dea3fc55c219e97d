using System.Reflection;
using System.Reflection.Emit;
using System.Text.Json;

namespace PdnSeam.Installer.Tests;

/// <summary>A made-up Windows machine with an extracted release, all under an awkward path. FakeWindows.ps1 reads it.</summary>
internal sealed class Machine : IDisposable
{
    private static readonly string[] Plugins = ["SeamCarveEffect", "InpaintEffect"];

    private readonly DirectoryInfo temporary = Directory.CreateTempSubdirectory("pdnseam-installer-");

    public Machine()
    {
        WritePlugins(Release, "new");
        File.Copy(Repository.PathOf("install", "Install.ps1"), Script);
    }

    public string Root => Path.Combine(temporary.FullName, "Zoë's [1] 100% $x & `y (z)");

    public string Release => Path.Combine(Root, "release");

    public string Script => Path.Combine(Release, "Install.ps1");

    public string Documents => Path.Combine(Root, "OneDrive", "Dokumente");

    public string UserFiles => Path.Combine(Documents, "paint.net App Files");

    public string Classic { get; set; }

    public string StoreVersion { get; set; }

    /// <summary>The whole command line of the cmd.exe that runs Install.cmd.</summary>
    public string CommandLine { get; set; }

    public bool Running { get; set; }

    /// <summary>Whether only an administrator may write.</summary>
    public bool Protected { get; set; }

    public bool RefusesElevation { get; set; }

    /// <summary>Which move of a folder fails, counting from 1.</summary>
    public int FailingMove { get; set; }

    /// <summary>Whether the installer dies at that move, with no chance to undo anything.</summary>
    public bool LosesPower { get; set; }

    public Dictionary<string, object> Arguments { get; } = [];

    /// <summary>Writes both plugin folders under Effects. Each version has one file that no other has.</summary>
    public static void WritePlugins(string home, string version)
    {
        foreach (string plugin in Plugins)
        {
            string[] files =
            [
                $"{plugin}.dll", $"{plugin}.deps.json", "PdnSeam.EffectSupport.dll", "PdnSeam.Engine.dll", "ILGPU.dll",
                $"more/{version}.txt",
            ];
            Array.ForEach(files, file => Write(Path.Combine(home, "Effects", plugin, file), $"{version} {file}"));
        }
    }

    /// <summary>Every folder and file under a folder, with the contents.</summary>
    public static string[] Contents(string folder) =>
    [
        .. Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => $"{Path.GetRelativePath(folder, path)}: {(File.Exists(path) ? File.ReadAllText(path) : "folder")}"),
    ];

    /// <summary>Makes a Paint.NET folder with someone else's plugin in it, and ours too if a version is given.</summary>
    public string AddPaintDotNet(string stamp = "5.109.9350.1", string plugins = null)
    {
        string home = Path.Combine(Root, Path.GetRandomFileName(), "paint.net");
        Write(Path.Combine(home, "Effects", "Other", "Other.dll"), "someone else's");
        var program = new PersistedAssemblyBuilder(new("paintdotnet") { Version = new(stamp) }, typeof(object).Assembly);
        program.DefineDynamicModule("paintdotnet");
        program.SetCustomAttribute(new(typeof(AssemblyFileVersionAttribute).GetConstructor([typeof(string)]), [stamp]));

        // Every build of the program differs, so machines that are compared share one.
        string shared = Path.Combine(temporary.FullName, stamp);
        if (!File.Exists(shared))
        {
            program.Save(shared);
        }

        File.Copy(shared, Path.Combine(home, "paintdotnet.exe"));
        if (plugins is not null)
        {
            WritePlugins(home, plugins);
        }

        return home;
    }

    public string Succeeds() => Run(exitCode: 0);

    /// <summary>Runs the installer, which must fail with a message and leave the whole machine as it was.</summary>
    public void Refuses(string message)
    {
        string[] before = Contents(Root);
        Assert.Contains(message, Run(exitCode: 1));
        Assert.Equal(before, Contents(Root));
    }

    public string Run(int exitCode)
    {
        string description = Path.Combine(temporary.FullName, "machine.json");
        File.WriteAllText(description, JsonSerializer.Serialize(this));
        var (actual, output) = Pwsh.RunScript("FakeWindows.ps1", description);
        Assert.True(actual == exitCode, $"Exit code {actual}: {output}");
        return output;
    }

    /// <summary>Asserts that a Paint.NET folder is what a fresh one with these plugins would be.</summary>
    public void AssertHolds(string home, string plugins) =>
        Assert.Equal(Contents(AddPaintDotNet(plugins: plugins)), Contents(home));

    /// <summary>Asserts that the folder under Documents holds the release's plugins, and nothing else.</summary>
    public void AssertInstalledInDocuments()
    {
        Assert.Equal([Path.Combine(UserFiles, "Effects")], Directory.GetFileSystemEntries(UserFiles));
        Assert.Equal(Contents(Path.Combine(Release, "Effects")), Contents(Path.Combine(UserFiles, "Effects")));
    }

    public void Dispose() => temporary.Delete(recursive: true);

    private static void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
    }
}
