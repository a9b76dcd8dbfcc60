using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>
/// What is known of each text that a field has held, looked up for every record without making a string. A small cache stands
/// before the dictionary, which alone takes a third as long as reading the record.
/// </summary>
internal sealed class SpellingTable
{
    private const int SlotBits = 12;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> all = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly (string? Text, int Number)[] recent = new (string?, int)[1 << SlotBits];

    public int Count => all.Dictionary.Count;

    [MethodImpl(Inline)]
    public bool TryGet(ReadOnlySpan<char> text, out int number)
    {
        ref var slot = ref recent[SlotOf(text)];
        if (slot.Text is null || !text.SequenceEqual(slot.Text))
        {
            if (!all.TryGetValue(text, out string? known, out number))
            {
                return false;
            }

            slot = (known, number);
        }

        number = slot.Number;
        return true;
    }

    /// <summary>Gives the number back.</summary>
    public int Add(string text, int number) => all.Dictionary[text] = number;

    [MethodImpl(Inline)]
    private static int SlotOf(ReadOnlySpan<char> text)
    {
        const ulong Mixer = 0x9E3779B97F4A7C15;
        ulong hash = 0;
        foreach (uint pair in MemoryMarshal.Cast<char, uint>(text))
        {
            hash = (hash + pair) * Mixer;
        }

        return (int)((hash + (text.IsEmpty ? 0UL : text[^1])) * Mixer >> (64 - SlotBits));
    }
}
