using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Extensions;

/// <summary>
/// Slotflow's sections are read more strictly than SWMM's. Words must match in full and no field may be left over, so that
/// words and fields can be added without changing what a stored file means.
/// </summary>
internal static class StrictFields
{
    /// <summary>The row's name is *, which stands for every element that qualifies.</summary>
    public static bool IsForAll(this Row row) => row.Is(0, "*");

    /// <returns>The word that the field is, in any case; null, with an error, if it is none of them.</returns>
    public static string? Word(this Row row, int field, string what, params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (row.Is(field, word))
            {
                return word;
            }
        }

        row.Reject(field, what, $"is not known. Use one of {string.Join(", ", words)}.");
        return null;
    }

    public static double Between(this Row row, int field, string what, double least, double most)
    {
        double value = row.Number(field, what);
        if (value < least || value > most)
        {
            row.Reject(field, what, FormattableString.Invariant($"must be from {least} to {most}."));
        }

        return Math.Clamp(value, least, most);
    }

    public static void EndsAfter(this Row row, int count)
    {
        if (row.Count > count)
        {
            row.Reject(count, "field", "is one too many. Remove it, or put a name with a space in quotes.");
        }
    }

    /// <summary>The pairs that follow the name and the type on a curve's rows, with x rising; null after an error.</summary>
    public static List<(double X, double Y)>? Points(
        Row[] rows, string type, (string What, double Least, double Most) x, (string What, double Least, double Most) y)
    {
        List<(double X, double Y)> points = [];
        foreach (Row row in rows)
        {
            for (int field = row.Is(1, type) ? 2 : 1; field < row.Count; field += 2)
            {
                points.Add((row.Between(field, x.What, x.Least, x.Most), row.Between(field + 1, y.What, y.Least, y.Most)));
                if (points is [.., var before, var last] && last.X <= before.X)
                {
                    row.Reject(field, x.What, "is not above the one before it. Put the points in rising order.");
                }
            }

            if (row.Failed)
            {
                return null;
            }
        }

        if (points.Count == 0)
        {
            rows[0].Error($"the curve has no points. Add pairs of {x.What} and {y.What}.");
        }

        return points.Count > 0 ? points : null;
    }

    /// <summary>Says what a row came to, where nothing is wrong.</summary>
    public static void Note(this Row row, Severity severity, string message) =>
        row.File.Diagnostics.Add(severity, row.File.Path, row.Line, row.Subject + message);
}
