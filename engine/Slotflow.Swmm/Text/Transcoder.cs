using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Slotflow.Swmm.Text;

/// <summary>
/// Turns a code page into UTF-8 without loss. A byte that would not be written back as it was, such as half of a letter that
/// an editor cut, becomes a private character of its own. So names stay distinct, and the results keep the input's bytes.
/// </summary>
internal static class Transcoder
{
    // Plus the byte. No code page but GB18030 reaches the last private plane.
    private const int Private = 0x10FE00;
    private const int LongestLetter = 4;

    /// <param name="stray">The offset of the first byte that is not of the encoding; -1 if there is none.</param>
    /// <returns>Null if it would be longer than <paramref name="limit"/>.</returns>
    public static ArraySegment<byte>? ToUtf8(ReadOnlySpan<byte> text, Encoding encoding, int limit, out int stray)
    {
        ArrayBufferWriter<byte> decoded = new(text.Length + text.Length / 16 + LongestLetter);
        stray = -1;
        for (int at = 0; at < text.Length && decoded.WrittenCount <= limit;)
        {
            int plain = text[at..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
            if (plain != 0)
            {
                plain = plain < 0 ? text.Length - at : plain;
                decoded.Write(text.Slice(at, plain));
                at += plain;
                continue;
            }

            int length = LetterAt(text[at..], encoding, out Rune letter);
            stray = length == 0 && stray < 0 ? at : stray;
            decoded.Advance((length > 0 ? letter : new(Private + text[at])).EncodeToUtf8(decoded.GetSpan(LongestLetter)));
            at += Math.Max(length, 1);
        }

        MemoryMarshal.TryGetArray(decoded.WrittenMemory, out ArraySegment<byte> bytes);
        return bytes.Count <= limit ? bytes : default(ArraySegment<byte>?);
    }

    /// <summary>Counts the letters beyond ASCII, and the bytes that are none.</summary>
    public static (int Letters, int Strays) Tally(ReadOnlySpan<byte> text, Encoding encoding)
    {
        (int letters, int strays) = (0, 0);
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] >= 0x80)
            {
                int length = LetterAt(text[at..], encoding, out _);
                (letters, strays, at) = length > 0 ? (letters + 1, strays, at + length - 1) : (letters, strays + 1, at);
            }
        }

        return (letters, strays);
    }

    /// <returns>How many bytes make the first letter; 0 if they make none that would be written back as they are.</returns>
    private static int LetterAt(ReadOnlySpan<byte> text, Encoding encoding, out Rune letter)
    {
        Span<char> chars = stackalloc char[2 * LongestLetter];
        Span<byte> again = stackalloc byte[2 * LongestLetter];
        for (int length = 1; length <= Math.Min(LongestLetter, text.Length); length++)
        {
            int count = encoding.GetChars(text[..length], chars);
            if (Rune.DecodeFromUtf16(chars[..count], out letter, out int used) == OperationStatus.Done && used == count
                && !letter.IsAscii && !IsPrivate(letter)
                && again[..encoding.GetBytes(chars[..count], again)].SequenceEqual(text[..length]))
            {
                return length;
            }
        }

        letter = default;
        return 0;
    }

    private static bool IsPrivate(Rune letter) => (uint)(letter.Value - Private) <= byte.MaxValue;

    /// <summary>An encoding that writes each private character as the byte that it stands for.</summary>
    internal sealed class Restoring(Encoding inner) : Encoding(inner.CodePage)
    {
        public override int GetByteCount(char[] chars, int index, int count) => Restore(chars.AsSpan(index, count)).Length;

        public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex)
        {
            ReadOnlySpan<byte> restored = Restore(chars.AsSpan(charIndex, charCount));
            restored.CopyTo(bytes.AsSpan(byteIndex));
            return restored.Length;
        }

        public override int GetCharCount(byte[] bytes, int index, int count) => inner.GetCharCount(bytes, index, count);

        public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
            inner.GetChars(bytes, byteIndex, byteCount, chars, charIndex);

        public override int GetMaxByteCount(int charCount) => inner.GetMaxByteCount(charCount);

        public override int GetMaxCharCount(int byteCount) => inner.GetMaxCharCount(byteCount);

        private ReadOnlySpan<byte> Restore(ReadOnlySpan<char> text)
        {
            ArrayBufferWriter<byte> bytes = new();
            foreach (Rune letter in text.EnumerateRunes())
            {
                bytes.Write<byte>(IsPrivate(letter) ? [(byte)letter.Value] : inner.GetBytes(letter.ToString()));
            }

            return bytes.WrittenSpan;
        }
    }
}
