namespace PdnSeam.Cli.Tests;

/// <summary>The system round pdnseam: its limits, its file names and other programs' settings.</summary>
public class SurroundingsTests : ToolTest
{
    [UnixFact]
    public void Another_programs_ImageMagick_policy_and_limits_do_not_apply()
    {
        byte[] policy = """<policymap><policy domain="coder" rights="none" pattern="*"/></policymap>"""u8.ToArray();
        Save("policy.xml", policy);
        Save("ImageMagick/policy.xml", policy);
        Save(".config/ImageMagick/policy.xml", policy);
        Save("in.png", Photo);

        RunInShell(
            "export MAGICK_CONFIGURE_PATH=$PWD XDG_CONFIG_HOME=$PWD HOME=$PWD MAGICK_WIDTH_LIMIT=9",
            "resize in.png -o out.png --width 50").Succeeds();
    }

    [UnixFact]
    public void A_limit_on_the_size_of_files_is_named_and_leaves_no_draft()
    {
        Save("in.png", Photo);

        // The runtime's own double mapping of code counts as a file too.
        RunInShell("export DOTNET_EnableWriteXorExecute=0; ulimit -f 1", "resize in.png -o out.png --width 60")
            .FailsSaying("out.png cannot be written", "limit on the size");

        Assert.Equal(["in.png"], Files());
    }

    [LinuxFact]
    public void A_name_that_is_not_UTF_8_is_named_as_failed()
    {
        Save("in/a.png", Photo);

        RunInShell("cp in/a.png in/$(printf 'b\\351').png; trap 'rm in/b*' EXIT", "resize in -o out --width 50")
            .FailsSaying(".png: error: Its name", "not valid UTF-8", "1 done, 1 failed");
        RunInShell("true", "resize in/a.png -o $(printf 'c\\351').png --width 50").FailsSaying("not valid UTF-8");

        Assert.Empty(Files());
    }

    [Fact]
    public void The_memory_cap_holds_for_the_decoder()
    {
        const int Side = 16_000;
        byte[] header = [.. Forge.BigEndian(Side, 4), .. Forge.BigEndian(Side, 4), 1, 0, 0, 0, 0];
        byte[] rows = Forge.Packed(new byte[Side * (1 + (Side / 8))]);
        Save("in.png", [Forge.Chunk("IHDR", header), Forge.Chunk("IDAT", rows), Forge.Chunk("IEND", [])]);

        RunCapped("resize", "in.png", "-o", "out.png", "--width", "50").FailsSaying("not enough memory", "the cap is 128 MB");
    }
}
