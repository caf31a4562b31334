using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Slotflow.Reports.Page;

/// <summary>Builds HTML and SVG. Only an interpolated string's literal parts are markup: all that is put in is escaped.</summary>
internal sealed class Markup
{
    private readonly StringBuilder text = new();

    public int Length => text.Length;

    public Markup Add([InterpolatedStringHandlerArgument("")] Handler _) => this;

    /// <summary>For the page's own style and script, and for JSON that is escaped already.</summary>
    public void AddTrusted(string markup) => text.Append(markup);

    public override string ToString() => text.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Handler(Markup markup)
    {
        public Handler(int literalLength, int formattedCount, Markup markup)
            : this(markup) => markup.text.EnsureCapacity(literalLength + formattedCount);

        public void AppendLiteral(string literal) => markup.text.Append(literal);

        public void AppendFormatted(int number) => markup.text.Append(CultureInfo.InvariantCulture, $"{number}");

        /// <summary>A tenth of a pixel is as fine as the eye.</summary>
        public void AppendFormatted(double number) =>
            markup.text.Append(CultureInfo.InvariantCulture, $"{(double.IsFinite(number) ? Math.Round(number, 1) : 0)}");

        public void AppendFormatted(string words)
        {
            foreach (char letter in words)
            {
                _ = letter switch
                {
                    '<' => markup.text.Append("&lt;"),
                    '>' => markup.text.Append("&gt;"),
                    '&' => markup.text.Append("&amp;"),
                    '"' => markup.text.Append("&quot;"),
                    _ => markup.text.Append(char.IsControl(letter) ? ' ' : letter),
                };
            }
        }
    }
}
