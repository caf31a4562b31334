using System.IO.Compression;
using System.Security.Cryptography;
using Slotflow.Tests.Api;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Released;

/// <summary>
/// What release 0.1.0 offered and wrote, as its own code recorded it. Users have programs and files that depend on it, so when
/// a test of it fails, the product is mended or given a migration. These files are never written anew.
/// </summary>
internal sealed class Release
{
    private static readonly string Folder = Samples.InCheckout("tests/Slotflow.Tests/Released/0.1.0");

    public static string PathOf(string name) => Path.Combine(Folder, name);

    public static Scratch Unpack(string archive)
    {
        Scratch scratch = new();
        ZipFile.ExtractToDirectory(PathOf(archive), scratch.Folder);
        return scratch;
    }

    /// <summary>A list's entries: each is a line, and the words of the indented lines below it.</summary>
    public static IEnumerable<TestCaseData> Entries(string list) =>
        from entry in File.ReadAllText(PathOf(list)).Replace("\n  ", "\t").Split('\n', StringSplitOptions.RemoveEmptyEntries)
        let parts = entry.Split('\t', 2)
        select new TestCaseData(parts[0], parts[1].Split(' ', '\t')).SetArgDisplayNames(parts[0]);

    [Test]
    public void ItsRecordIsUntouched()
    {
        IEnumerable<string> files = Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
        Assert.That(
            Convert.ToHexString(SHA256.HashData([.. files.SelectMany(File.ReadAllBytes)])),
            Is.EqualTo("CD51FA45694E6F27153DC4EC4D8CBE4F3C92A13BD1260FAF67F3DFD74F0E1636"));
    }
}
