using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Finds and reads the files that a model names.</summary>
internal sealed class SideFiles(string modelPath)
{
    /// <summary>The largest input file, in bytes.</summary>
    public const long SizeLimit = 1 << 30;

    private readonly List<string> paths = [Path.GetFullPath(modelPath)];
    private readonly Dictionary<string, InputFile> opened = [];

    /// <summary>The model and every file found for it.</summary>
    public IReadOnlyList<string> Paths => paths;

    public string ModelFolder => Path.GetDirectoryName(paths[0]) ?? paths[0];

    /// <summary>A path as any system writes it, in the form that every system reads.</summary>
    public static string Portable(string path) => path.Replace('\\', '/');

    /// <exception cref="IOException">The message says why, for any reason that the file cannot be read.</exception>
    public static byte[] ReadAll(string path)
    {
        try
        {
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            long size = file.CanSeek ? file.Length : throw new IOException("It is not an ordinary file.");
            byte[] content = size <= SizeLimit
                ? GC.AllocateUninitializedArray<byte>((int)size)
                : throw new IOException("It is larger than the limit of 1 GiB.");
            file.ReadExactly(content);
            return content;
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new IOException("It does not exist. Check the path.", fault);
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException(Directory.Exists(path) ? "It is a folder." : fault.Message, fault);
        }
    }

    /// <summary>Counts a file that the user named among the inputs.</summary>
    public void Include(string path) => paths.Add(Path.GetFullPath(path));

    /// <summary>The text file that the field names; null, with an error, if it cannot be read.</summary>
    public InputFile? Open(Row row, int field)
    {
        if (Find(row, field) is not string path)
        {
            return null;
        }

        if (!opened.TryGetValue(path, out InputFile? file) && Read(row, field, path) is byte[] content)
        {
            opened[path] = file = new(path, content, hasSections: false, row.File.Diagnostics) { NearYear = row.File.NearYear };
        }

        if (file is { IsBinary: true })
        {
            row.Reject(field, "file", "is not text. Save it as plain text.");
            return null;
        }

        return file;
    }

    /// <summary>The bytes of the file that the field names; null, with an error, if it cannot be read.</summary>
    public byte[]? ReadBytes(Row row, int field) => Find(row, field) is string path ? Read(row, field, path) : null;

    /// <summary>Looks where the field says, then beside the model, since the path may be from another machine.</summary>
    /// <returns>Null, and no error, if there is no such file.</returns>
    public string? Locate(Row row, int field)
    {
        string given = Portable(row.Text(field)), direct = Path.Combine(ModelFolder, given);
        string? found = File.Exists(direct) ? Path.GetFullPath(direct) : Beside(Path.GetFileName(given));
        if (found is not null && !paths.Contains(found))
        {
            paths.Add(found);
        }

        return found;
    }

    private string? Find(Row row, int field)
    {
        string? found = Locate(row, field);
        if (found is null)
        {
            row.Reject(field, "file", "is not found. Put it beside the model, or correct the path (quote any spaces).");
        }

        return found;
    }

    private string? Beside(string name)
    {
        string exact = Path.Combine(ModelFolder, name);
        return File.Exists(exact) ? exact
            : !Directory.Exists(ModelFolder) ? null
            : Directory.EnumerateFiles(ModelFolder, "*", new EnumerationOptions())
                .Where(path => Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase))
                .Min(StringComparer.Ordinal);
    }

    private static byte[]? Read(Row row, int field, string path)
    {
        try
        {
            return ReadAll(path);
        }
        catch (IOException fault)
        {
            row.Reject(field, "file", "cannot be read. " + fault.Message);
            return null;
        }
    }
}
