namespace Slotflow.Tests.Swmm;

/// <summary>The public models that may lie beside the checkout, in ../shared/models.</summary>
internal static class SharedModels
{
    /// <summary>The model files of one group, such as "pipes". Skips the test where there are none.</summary>
    public static string[] In(string group)
    {
        DirectoryInfo? checkout = new(TestContext.CurrentContext.TestDirectory);
        while (checkout is not null && !File.Exists(Path.Combine(checkout.FullName, "Engine.sln")))
        {
            checkout = checkout.Parent;
        }

        string folder = Path.Combine(checkout?.Parent?.FullName ?? "", "shared", "models", group);
        if (!Directory.Exists(folder))
        {
            Assert.Ignore("The public models are not beside this checkout.");
        }

        return [.. Directory.GetFiles(folder, "model.inp", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
    }
}
