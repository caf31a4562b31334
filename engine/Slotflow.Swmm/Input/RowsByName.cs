using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>For each node, link or subcatchment, its last row in a section that refers to them by name.</summary>
internal readonly struct RowsByName
{
    private readonly RowList rows;

    // A row's index plus 1, or 0.
    private readonly int[] numbers;

    /// <param name="required">Whether a name that is not defined is an error.</param>
    public RowsByName(RowList rows, NameTable names, bool required = true)
    {
        this.rows = rows;
        numbers = new int[rows.IsEmpty ? 0 : names.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            if ((required ? names.Find(rows[i], 0) : names.IndexOf(rows[i], 0)) is >= 0 and int index)
            {
                numbers[index] = i + 1;
            }
        }
    }

    public Row? this[int index] => rows.IsEmpty || numbers[index] == 0 ? null : rows[numbers[index] - 1];
}
