using System.Runtime.CompilerServices;
using System.Text;

namespace Slotflow.Native;

/// <summary>A C string in UTF-8 that stays where it is for as long as this is referred to.</summary>
internal sealed unsafe class PinnedText
{
    private readonly byte[] bytes;

    public PinnedText(string text)
    {
        bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
    }

    public byte* Pointer => (byte*)Unsafe.AsPointer(ref bytes[0]);
}
