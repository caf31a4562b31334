using Slotflow.Network;
using Slotflow.Swmm;
using Slotflow.Swmm.Text;

namespace Slotflow.Tests.Swmm;

/// <summary>A model of one link, L, from tank A to tank B, with curves, transects and streets for it to use.</summary>
internal static class OneLink
{
    private const string Definitions = """
        [CURVES]
        Volumes PUMP1 1e9 1 3e9 2 5e9 4
        Depths PUMP2 1 1 3 2 5 4
        Heads PUMP3 1 9 4 6 8 0
        Slope PUMP4 1 0 3 5
        Speeds PUMP5 1 9 4 6 8 0
        Rating RATING 0 0 1 2 4 3
        Crest WEIR 0 2.6 2 3.4
        Vault SHAPE 0 0.4 0.3 1.2 0.8 1 1 0.2
        [TRANSECTS]
        NC 0.08 0.06 0.03
        X1 Creek 8 100 300 0 0 0 0 0
        GR 100 0 50 20 40 100 0 150 5 260 40 300 55 450 100 500
        NC 0 0 0
        X1 Winding 8 100 300 0 0 1.5 2 7
        GR 100 0 50 20 40 100 0 150
        GR 5 260 40 300 55 450 100 500
        NC 0.03 0.03 0.03
        X1 Island 5 0 0 0 0 0 0 0
        GR 100 0 0 100 70 200 20 300 100 400
        [STREETS]
        Road 2000 50 2 0.016 10 200 2 1000 4 0.03
        Half 2000 50 2 0.016 0 0 1
        """;

    /// <param name="fall">From A's invert to B's.</param>
    public static SwmmModel Read(string sections, string units = "CFS", int fall = 0) => SwmmModel.Parse($"""
        [OPTIONS]
        FLOW_UNITS {units}
        FLOW_ROUTING DYNWAVE
        START_DATE 01/01/2025
        END_DATE 01/02/2025
        [STORAGE]
        A {fall} 200 0 FUNCTIONAL 0 0 1e9
        B 0 200 0 FUNCTIONAL 0 0 1e9
        [OUTFALLS]
        Z 0 FREE
        {Definitions}
        {sections}
        """);

    /// <summary>1,000 ft long, with an n of 0.013 and a fall of 1 ft.</summary>
    public static SwmmModel WithShape(string shape, string more = "") =>
        Read($"[CONDUITS]\nL A B 1000 0.013 0 0\n[XSECTIONS]\nL {shape}\n{more}", fall: 1);

    public static T Link<T>(this SwmmModel model)
        where T : Link => (T)model.Scenario.Network.Links[0];

    public static string OnlyError(Func<SwmmModel> read) => Assert.Throws<InputException>(() => read())!.Errors.Single().Message;
}
