using Slotflow.Reports.Tables;

namespace Slotflow.Reports.Comparing;

internal static class DifferenceTable
{
    /// <summary>Several quantities in one table, where each row names its own quantity and unit.</summary>
    /// <param name="most">Rows of each quantity.</param>
    public static Table Of(IEnumerable<Differences> quantities, Measures measures, bool byPeaks, int most)
    {
        Table[] tables = [.. quantities.Select(quantity => quantity.Table(measures, byPeaks).Top(most))];
        (Table Table, int Row)[] rows = [.. tables.SelectMany(table => table.Rows.Select(row => (table, row)))];
        Column[] columns =
        [
            Column.Text("quantity", "Quantity", i => rows[i].Table.Key),
            Column.Text("unit", "Unit", i => rows[i].Table.Columns[^1].Measure!.Name),
            .. tables[0].Columns.Select((column, c) => column with
            {
                Shown = i => rows[i].Table.Columns[c].Shown(rows[i].Row),
                Exported = i => rows[i].Table.Columns[c].Exported(rows[i].Row),
                Measure = column.Measure is null ? null : Measure.Ratio,
            }),
        ];
        return new("differences", columns, [.. Enumerable.Range(0, rows.Length)]);
    }
}
