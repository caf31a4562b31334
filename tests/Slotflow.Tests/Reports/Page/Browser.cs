using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Slotflow.Tests.Reports.Page;

/// <summary>Opens a page from a file in headless Chromium, with the network shut off.</summary>
internal static partial class Browser
{
    private static readonly string[] Names = ["chromium", "chromium-browser"];

    /// <summary>Skips the test where there is no Chromium.</summary>
    /// <param name="probe">The body of a function, which runs after the page's own script and returns what it saw.</param>
    /// <returns>That, and every line of the console: script errors, and whatever the page was refused.</returns>
    public static (JsonElement Seen, string[] Console) Open(string page, string probe)
    {
        string? browser = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (browser is null)
        {
            Assert.Ignore("Chromium is not on the PATH. On Debian, install the package chromium.");
        }

        File.AppendAllText(page, $"<script>document.body.textContent = JSON.stringify((() => {{ {probe} }})());</script>");
        string[] options =
        [
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--window-size=1200,900",
            "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={page}.profile", "--enable-logging=stderr", "--dump-dom", new Uri(page).AbsoluteUri,
        ];
        ProcessStartInfo start = new(browser, options) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DBUS_SESSION_BUS_ADDRESS"] = start.Environment["DBUS_SYSTEM_BUS_ADDRESS"] = "disabled:";
        using Process process = Process.Start(start)!;
        (Task<string> dom, Task<string> log) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
        }

        Match body = Body().Match(dom.Result);
        Assert.That(body.Success, Is.True, log.Result);
        return (
            JsonElement.Parse(WebUtility.HtmlDecode(body.Groups[1].Value)),
            [.. log.Result.Split('\n').Where(line => line.Contains(":CONSOLE", StringComparison.Ordinal))]);
    }

    [GeneratedRegex(@"<body>(\{.*\})\s*</body>")]
    private static partial Regex Body();
}
