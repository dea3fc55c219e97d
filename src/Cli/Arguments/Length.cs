using System.Globalization;

namespace PdnSeam.Cli.Arguments;

/// <summary>A width or height, in pixels or in percent of the input's.</summary>
internal readonly record struct Length(decimal Amount, bool IsPercent)
{
    /// <exception cref="FormatException">The message says what is expected.</exception>
    public static Length Parse(string text)
    {
        bool isPercent = text.TrimEnd().EndsWith('%');
        string number = Values.Without(isPercent ? "%" : "px", text);
        decimal? amount = isPercent ? Values.Fraction(number)
            : decimal.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out decimal pixels) ? pixels : null;
        return amount switch
        {
            null => throw new FormatException("Expected whole pixels or a percentage, such as 800 or 62.5%."),
            0 => throw new FormatException("Each side must be at least 1 pixel."),
            _ when amount / (isPercent ? 100 : 1) > Limits.MaxSide =>
                throw new FormatException($"The limit is {Limits.MaxSide} pixels a side."),
            _ => new(amount.Value, isPercent),
        };
    }

    /// <summary>The pixels that this means for a side of the input: the nearest number, but at least 1.</summary>
    public int Of(int side) => IsPercent ? Nearest(Amount * side / 100) : (int)Amount;

    public static int Nearest(decimal pixels) =>
        (int)Math.Clamp(Math.Round(pixels, MidpointRounding.AwayFromZero), 1, int.MaxValue);
}
