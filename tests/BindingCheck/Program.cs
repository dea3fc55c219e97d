using PdnSeam.BindingCheck;

if (args.Length == 0 || !args.All(Directory.Exists))
{
    Console.Error.WriteLine("Give the folder of the packaged plugins, and that of the built reference assemblies.");
    return 2;
}

var files = args.SelectMany(folder => Directory.GetFiles(folder, "*.dll", SearchOption.AllDirectories));
var check = new Check(new(Surface.Rows()), files);
foreach (string fault in check.Faults)
{
    Console.WriteLine(fault);
}

Console.WriteLine(
    $"{check.Effects} effects, {check.References} host references, {check.Enums} enums, {check.Faults.Count} faults");
return check.Faults.Count == 0 ? 0 : 1;
