using System.Runtime.InteropServices;
using System.Text;
using PdnSeam.Cli;

// File names must survive a legacy Windows code page, in messages and in JSON.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// SIGXFSZ would end the process with a draft on the disk. Ignored, it becomes a write that fails.
const PosixSignal FileTooLarge = (PosixSignal)25;
var handler = OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
int code = await Tool.RunAsync(args, Terminal.OfThisProcess(), CancellationToken.None);

// It is never disposed of, as the signal can arrive after the write has failed.
GC.KeepAlive(handler);
return code;
