namespace PdnSeam.Benchmarks;

/// <summary>Prints Markdown tables, each row as soon as it is measured.</summary>
internal static class Table
{
    public static void Start(string title, string method, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n\n{method}\n");
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) =>
        seconds >= 1 ? $"{seconds:F2} s" : seconds >= 0.01 ? $"{seconds * 1000:F0} ms" : $"{seconds * 1000:F1} ms";

    public static string Megabytes(long bytes) => $"{bytes / 1e6:F0} MB";
}
