using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Slotflow.Cli;
using Slotflow.Mpi;
using Slotflow.Tests.Cli;

namespace Slotflow.Tests.Mpi;

/// <summary>Two real processes under Open MPI.</summary>
internal sealed class MpirunTests
{
    /// <summary>Shared memory and the loopback interface, so that nothing leaves this machine.</summary>
    private const string ThisMachineOnly = "--host localhost:2 --mca plm isolated --mca pml ob1 --mca btl self,vader "
        + "--mca btl_vader_single_copy_mechanism none --mca oob_tcp_if_include lo --bind-to none";

    private ScratchShell shell = null!;

    [SetUp]
    public void RequireOpenMpi()
    {
        shell = new();
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        if (!folders.Any(folder => File.Exists(Path.Combine(folder, "mpirun")))
            || !NativeLibrary.TryLoad(OpenMpi.LibraryName, out _))
        {
            Assert.Ignore("Open MPI is not installed.");
        }
    }

    [TearDown]
    public void RemoveFiles() => shell.Dispose();

    [Test]
    public void TwoRanksWriteWhatOneProcessWrites()
    {
        shell.Files.Write("a.inp", SharedRunTests.Model(200));
        shell.Run("--segments 4 a.inp alone.rpt alone.out");

        (ExitCode code, string said) = Mpirun("--mpi --profile --segments 4 a.inp a.rpt a.out");

        Assert.That(code, Is.EqualTo(ExitCode.Done), said);
        Assert.That(File.ReadAllBytes(shell.Files["a.out"]), Is.EqualTo(File.ReadAllBytes(shell.Files["alone.out"])));
        Assert.That(Regex.Count(said, "Slotflow completed"), Is.EqualTo(1));
        Assert.That(said, Does.Match(@"MPI_Allreduce on 2 ranks.*\s+Up to 256 bytes +[1-9]"));
    }

    [Test]
    public void TwoRanksShareABatch()
    {
        shell.Run("generate --conduits 20 a.inp");

        (ExitCode code, string said) = Mpirun("batch --mpi a.inp b.inp --scale 1 2 3 --table t.csv");

        Assert.That(code, Is.EqualTo(ExitCode.RunFailed), said);
        Assert.That(said, Does.Contain("3 done, 0 kept from before and 3 failed"));
    }

    [TestCase("--mpi a.inp a.rpt", ExitCode.BadInput, "the file cannot be read")]
    [TestCase("--mpi --overlap 3 a.inp a.rpt", ExitCode.BadUsage, "The overlap must be 1 or 2")]
    public void AFailureIsToldOnce(string line, ExitCode expected, string message)
    {
        (ExitCode code, string said) = Mpirun(line);

        Assert.That((code, Regex.Count(said, message)), Is.EqualTo((expected, 1)), said);
    }

    [Test]
    public void WithoutALauncherTheFlagSaysHowToUseIt()
    {
        Assert.That(shell.Run("--mpi a.inp a.rpt"), Is.EqualTo(ExitCode.RunFailed));
        Assert.That(shell.Errors, Does.Contain("mpirun -n N"));
    }

    private (ExitCode Code, string Said) Mpirun(string line)
    {
        string options = $"{ThisMachineOnly} -n 2{(Environment.IsPrivilegedProcess ? " --allow-run-as-root" : "")}";
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = [.. options.Split(' '), dotnet, typeof(Commands).Assembly.Location, .. line.Split(' ')];
        using Process process = Process.Start(new ProcessStartInfo("mpirun", arguments)
        {
            WorkingDirectory = shell.Files.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        (Task<string> output, Task<string> errors) =
            (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The ranks did not end.");
        }

        return ((ExitCode)process.ExitCode, output.Result + errors.Result);
    }
}
