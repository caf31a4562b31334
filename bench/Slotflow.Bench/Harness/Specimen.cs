using Slotflow.Network;
using Slotflow.Swmm;
using Slotflow.Swmm.Generator;
using Slotflow.Swmm.Output;
using Slotflow.Swmm.Text;

namespace Slotflow.Bench.Harness;

/// <summary>A model in a temporary folder of its own, so that no run can change the original or write beside it.</summary>
internal sealed class Specimen : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("slotflow-bench-");

    private Specimen(string name) => Name = name;

    public string Name { get; }

    public int Conduits { get; private set; }

    public string Folder => folder.FullName;

    public string Original => this["original.inp"];

    public string this[string file] => Path.Combine(Folder, file);

    /// <summary>A file called model.inp goes by its folder's name.</summary>
    public static string NameOf(string path) => Path.GetFileName(path) == "model.inp"
        ? Path.GetFileName(FilePaths.FolderOf(path))
        : Path.GetFileNameWithoutExtension(path);

    public static string NameOf(int conduits) => $"generated-{conduits}";

    /// <exception cref="InputException">Slotflow cannot read it.</exception>
    public static Specimen Copy(string path)
    {
        SwmmModel model = SwmmModel.Load(path);
        Specimen copy = new(NameOf(path)) { Conduits = model.Scenario.Network.Links.OfType<Conduit>().Count() };
        File.WriteAllBytes(copy.Original, File.ReadAllBytes(path));
        string home = FilePaths.FolderOf(path);
        foreach (string side in model.InputPaths.Skip(1).Where(side => FilePaths.IsInside(side, home)))
        {
            string target = copy[Path.GetRelativePath(home, side)];
            Directory.CreateDirectory(FilePaths.FolderOf(target));
            File.WriteAllBytes(target, File.ReadAllBytes(side));
        }

        return copy;
    }

    public static Specimen Generate(int conduits)
    {
        Specimen city = new(NameOf(conduits)) { Conduits = conduits };
        using FileStream file = File.Create(city.Original);
        foreach (byte[] piece in new City(conduits).ToInput())
        {
            file.Write(piece);
        }

        return city;
    }

    /// <summary>A step of at least the file's own, and of no more than the report step, which SWMM would refuse.</summary>
    public double StepNear(double wanted)
    {
        InputFile file = new(Original, DecodedText.Of(Original, File.ReadAllBytes(Original)), hasSections: true, new());
        foreach (Row row in file.Rows(Section.Options))
        {
            if (row.Is(0, "ROUTING_STEP") || row.Is(0, "LENGTHENING_STEP"))
            {
                wanted = Math.Max(wanted, row.TryNumber(1, out double seconds) ? seconds : row.Time(1, "step"));
            }
        }

        return Math.Min(wanted, SwmmModel.Load(Original).Options.ReportStep);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
