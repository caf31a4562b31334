using Slotflow.Results;
using Slotflow.Swmm;

namespace Slotflow.Tests.Swmm;

/// <summary>A temporary folder to run models in.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("slotflow test ").FullName;

    public string[] Names => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]).ReplaceLineEndings("\n");

    /// <summary>The sample model with text added, as model.inp.</summary>
    public SwmmModel Load(string added) => SwmmModel.Load(Write("model.inp", SampleModel.Text + added));

    /// <summary>Writes run.rpt and run.out.</summary>
    public RunSummary Run(SwmmModel model)
    {
        using SwmmRun run = new(model, new(this["run.rpt"], this["run.out"]));
        return run.RunToEnd();
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
