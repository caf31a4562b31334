using System.Runtime.InteropServices;

namespace Slotflow.Swmm.Text;

/// <summary>Where a field lies in its file's bytes, without its quotes.</summary>
internal readonly record struct Extent(int Start, int Length);

/// <summary>Splits rows at ASCII white space, and remembers the last row.</summary>
internal sealed class FieldSplitter(byte[] bytes, int length)
{
    private const uint FourSpaces = 0x20202020;

    private Extent[] fields = new Extent[16];
    private int count;
    private int splitRow = -1;

    /// <param name="row">The offset of its first field.</param>
    public int Count(int row)
    {
        if (row != splitRow)
        {
            Split(row);
        }

        return count;
    }

    /// <returns>Nothing past the last field.</returns>
    public Extent At(int row, int field) =>
        // Many passes want only a row's name.
        row != splitRow && field == 0 ? FieldFrom(bytes.AsSpan(0, length), row, out _)
        : (uint)field < (uint)Count(row) ? fields[field]
        : default;

    private static Extent FieldFrom(ReadOnlySpan<byte> text, int start, out int end)
    {
        if (text[start] == '"')
        {
            return Quoted(text, start + 1, out end);
        }

        int at = start;
        while ((uint)at < (uint)text.Length && text[at] is > (byte)' ' and not (byte)';')
        {
            at++;
        }

        end = at;
        return new(start, at - start);
    }

    // With no closing quote, the field runs to the comment or the end of the line.
    private static Extent Quoted(ReadOnlySpan<byte> text, int start, out int end)
    {
        ReadOnlySpan<byte> rest = text[start..];
        int stop = rest.IndexOfAny((byte)'"', (byte)'\n');
        if (stop >= 0 && rest[stop] == '"')
        {
            end = start + stop + 1;
            return new(start, stop);
        }

        rest = stop < 0 ? rest : rest[..stop];
        int comment = rest.IndexOf((byte)';');
        end = start + (comment < 0 ? rest : rest[..comment]).TrimEnd(" \t\r"u8).Length;
        return new(start, end - start);
    }

    private void Split(int row)
    {
        ReadOnlySpan<byte> text = bytes.AsSpan(0, length);
        int found = 0;
        for (int at = row; at < text.Length && text[at] is not ((byte)';' or (byte)'\n');)
        {
            if (text[at] > ' ')
            {
                if (found == fields.Length)
                {
                    Array.Resize(ref fields, 2 * found);
                }

                fields[found++] = FieldFrom(text, at, out int end);
                at = end;
            }
            else
            {
                // Most of a file that SWMM's editor saved is padding.
                at += at + sizeof(uint) <= text.Length && MemoryMarshal.Read<uint>(text[at..]) == FourSpaces ? sizeof(uint) : 1;
            }
        }

        (splitRow, count) = (row, found);
    }
}
