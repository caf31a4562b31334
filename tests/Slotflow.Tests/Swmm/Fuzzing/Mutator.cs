using System.Text;

namespace Slotflow.Tests.Swmm.Fuzzing;

/// <summary>Spoils a file as slips, editors and disks do. The same seed gives the same file.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly string[] Numbers =
    [
        "0", "-0", "1", "-1", "2", "0.5", "13", "100", "99999", "1e9", "-1e9", "1e29", "-1e29", "1e-5", "1e-9", "1e-29", "1e-320",
        "2147483648",
    ];

    private static readonly string[] Words =
    [
        .. Numbers, "1e308", "NaN", "Infinity", "1,5", "*", "\"\"", "\"", ";", "[", "=", "(", ")", "^", "-", ":", "/", ".", "..",
        "24:00", "99999:99", "0:00:01", "02/30/2025", "1/1/0001", "12/31/9998", "12/31/9999", "1/1/2200", "FILE", "YES", "ALL",
        "\u00FF", "\u00B0\u00A1", "\u00EF\u00BB\u00BF", "\r", "\n", "\u001A", new('9', 400),
    ];

    private readonly Random random = new(seed);

    /// <summary>Most changes are to whole fields and rows, so that they get past the first checks.</summary>
    public byte[] MutateText(byte[] content)
    {
        List<List<string>> rows = [.. Encoding.Latin1.GetString(content).Split('\n').Select(line => line.Split(' ').ToList())];
        for (int edits = Math.Max(random.Next(4), 1); edits > 0; edits--)
        {
            Edit(rows);
        }

        content = Encoding.Latin1.GetBytes(string.Join('\n', rows.Select(row => string.Join(' ', row))));
        return random.Next(8) == 0 ? MutateBytes(content) : content;
    }

    public byte[] MutateBytes(byte[] content)
    {
        int at = random.Next(content.Length), length = Math.Min(1 + random.Next(8), content.Length - at);
        byte[] noise = new byte[length];
        random.NextBytes(noise);
        return random.Next(6) switch
        {
            0 => content[..at],
            1 => [.. content[..at], .. content[(at + length)..]],
            2 => [.. content[..at], .. noise, .. content[at..]],
            3 => [.. Pick<byte[]>([[0xFF, 0xFE], [0xFE, 0xFF], [0xEF, 0xBB, 0xBF], [0xFF, 0xFE, 0, 0]]), .. content],
            _ => [.. content[..at], .. noise, .. content[(at + length)..]],
        };
    }

    private void Edit(List<List<string>> rows)
    {
        List<string> row = Pick(rows), other = Pick(rows);
        int field = random.Next(row.Count);
        switch (random.Next(24))
        {
            case 0 when rows.Count > 1: rows.Remove(row); break;
            case 1: rows.Insert(random.Next(rows.Count), [.. row]); break;
            case 2 when row.Count > 1: row.RemoveAt(field); break;
            case 3: row.RemoveRange(field + 1, row.Count - field - 1); break;
            case 4: row.Insert(field, Pick(Words)); break;
            case 5: row[field] += Pick(Words); break;
            case 6: row[field] = other[Math.Min(field, other.Count - 1)]; break;
            case < 12: row[field] = Pick(Words); break;
            default: ChangeNumber(rows); break;
        }
    }

    private void ChangeNumber(List<List<string>> rows)
    {
        (List<string> Row, int Field)[] numbers =
        [
            .. rows.SelectMany(row => Enumerable.Range(0, row.Count).Select(field => (row, field)))
                .Where(one => one.row[one.field] is [>= '0' and <= '9', ..]),
        ];
        if (numbers.Length > 0)
        {
            (List<string> row, int field) = Pick(numbers);
            row[field] = Pick(Numbers);
        }
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
