using System.Buffers;
using System.Text;
using System.Text.Json;
using Slotflow.Reports.Tables;

namespace Slotflow.Reports.Page;

/// <summary>
/// Writes a table's first rows as HTML, and the rest as data that the script sorts, filters and shows a few at a time. A browser
/// takes seconds to lay out ten thousand rows.
/// </summary>
internal static class TableView
{
    private const int RowsShown = 20;

    /// <param name="place">A row's two ends on the map; null for a table that has none.</param>
    /// <param name="room">Bytes of data.</param>
    public static void Write(Markup page, Table table, int room, string fileName, Func<int, int[]>? place = null)
    {
        table = table.WithoutDetail();
        (string data, int rows) = Data(table, room, place);
        page.Add($"<div class=\"sheet\" id=\"table-{table.Key}\"><div class=\"scroll\">");
        WriteRows(page, table.Top(RowsShown));
        page.Add($"</div><small><span class=\"count\">The first {Math.Min(RowsShown, rows)} of {Wording.Number(rows)}.</span> ");
        if (rows < table.Rows.Count)
        {
            page.Add($"The page has room for these, of {Wording.Number(table.Rows.Count)}. ");
        }

        page.Add($"The whole table is in {fileName}.{table.Key}.csv.</small><script type=\"application/json\">");
        page.AddTrusted(data);
        page.Add($"</script></div>\n");
    }

    /// <summary>Every row, with no script.</summary>
    public static void WriteRows(Markup page, Table table)
    {
        page.Add($"<table data-rows=\"{table.Key}\"><thead><tr>");
        foreach (Column column in table.Columns)
        {
            page.Add($"<th class=\"{ClassOf(column)}\">{column.Title}<small>{column.Measure?.Symbol ?? ""}</small></th>");
        }

        page.Add($"</tr></thead><tbody>");
        foreach (int row in table.Rows)
        {
            page.Add($"<tr>");
            foreach (Column column in table.Columns)
            {
                string cell = Wording.Cut(column.Shown(row));
                page.Add($"<td class=\"{ClassOf(column)}\" data-word=\"{(ClassOf(column) == "grade" ? cell : "")}\">{cell}</td>");
            }

            page.Add($"</tr>");
        }

        page.Add($"</tbody></table>");
    }

    private static string ClassOf(Column column) =>
        column.SortsByDigits ? "number" : column.Key switch { "state" or "finding" => "grade", "name" => "name", _ => "text" };

    /// <summary>Each row is its cells between tabs, and then its place.</summary>
    private static (string Json, int Rows) Data(Table table, int room, Func<int, int[]>? place)
    {
        ArrayBufferWriter<byte> bytes = new();
        using Utf8JsonWriter json = new(bytes, new() { Encoder = Json.Encoder });
        int rows = 0;
        json.WriteStartArray();
        for (; rows < table.Rows.Count && json.BytesCommitted + json.BytesPending < room; rows++)
        {
            int row = table.Rows[rows];
            json.WriteStartArray();
            IEnumerable<string> cells = table.Columns.Select(column => Wording.Cut(column.Shown(row)).Replace('\t', ' '));
            json.WriteStringValue(string.Join('\t', cells));
            Array.ForEach(place?.Invoke(row) ?? [], json.WriteNumberValue);
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.Flush();
        return (Encoding.UTF8.GetString(bytes.WrittenSpan), rows);
    }
}
