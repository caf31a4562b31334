using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slotflow.Swmm.Output;

/// <summary>
/// Lets values be formed in the buffer that is written. Whole, aligned blocks cost the system half as much as uneven ones.
/// </summary>
internal sealed class ResultsStream(PendingFile file)
{
    /// <summary>The most bytes that <see cref="Next"/> gives at once.</summary>
    public const int LongestPiece = 1 << 15;

    private const int Block = 1 << 18;

    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(Block + LongestPiece);
    private long flushed;
    private int filled;

    public long Position => flushed + filled;

    /// <summary>The file's next values, to be set before any other call.</summary>
    public Span<T> Next<T>(int count)
        where T : unmanaged
    {
        if (filled >= Block)
        {
            file.Write(buffer.AsSpan(0, Block));
            buffer.AsSpan(Block..filled).CopyTo(buffer);
            (flushed, filled) = (flushed + Block, filled - Block);
        }

        Span<byte> bytes = buffer.AsSpan(filled, count * Unsafe.SizeOf<T>());
        filled += bytes.Length;
        return MemoryMarshal.Cast<byte, T>(bytes);
    }

    public void Write<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        for (ReadOnlySpan<byte> left = MemoryMarshal.AsBytes(values); !left.IsEmpty;)
        {
            int count = Math.Min(left.Length, LongestPiece);
            left[..count].CopyTo(Next<byte>(count));
            left = left[count..];
        }
    }

    public void Flush()
    {
        file.Write(buffer.AsSpan(0, filled));
        (flushed, filled) = (Position, 0);
    }
}
