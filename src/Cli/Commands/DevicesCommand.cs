using System.CommandLine;
using PdnSeam.Cli.Arguments;
using PdnSeam.Compute;

namespace PdnSeam.Cli.Commands;

internal sealed class DevicesCommand : ToolCommand
{
    private readonly Terminal terminal;

    private readonly Option<bool> measure = Flags.Switch(
        "--measure", "Time the GPU against the CPU, so that 'auto' takes it where it is faster.");

    public DevicesCommand(Terminal terminal)
        : base("devices", "List the processors that --device can use.")
    {
        this.terminal = terminal;
        AddFlags(measure);
    }

    public override IEnumerable<Example> Examples =>
    [
        new("See whether a GPU is found", "devices"),
        new("Let the plugins and pdnseam use it where it is faster", "devices --measure"),
    ];

    protected override ExitCode Run(ParseResult line, CancellationToken cancellation)
    {
        var listed = Devices.List();
        Print(listed);
        if (line.GetValue(measure))
        {
            var races = Devices.Measure(cancellation);
            Print(races);
            if (races.Count == 0)
            {
                // A GPU that fails while it is measured adds its reason to the list.
                Print(Devices.List().Except(listed));
                terminal.Tell("There is no GPU to measure, so 'auto' takes the CPU.");
            }
        }

        return ExitCode.Done;
    }

    private void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            terminal.Print(line);
        }
    }
}
