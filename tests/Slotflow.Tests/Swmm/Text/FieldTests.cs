using System.Globalization;
using System.Text;
using CsCheck;
using Slotflow.Swmm.Text;

namespace Slotflow.Tests.Swmm.Text;

internal sealed class FieldTests
{
    [Test]
    public void NumbersAreReadAsTheFullParserReadsThem() =>
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.Int[0, 12]).Sample(
            (value, decimals) =>
            {
                string text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
                return Field.TryNumber(Bytes(text), out double read) && read == double.Parse(text, CultureInfo.InvariantCulture);
            },
            iter: 5000, threads: 1);

    [TestCase(".5", 0.5)]
    [TestCase("5.", 5)]
    [TestCase("+2", 2)]
    [TestCase("-1.5E-3", -0.0015)]
    [TestCase("7\u00A0", 7)]
    public void NumbersMayTakeAnyUsualForm(string text, double expected) =>
        Assert.That((Field.TryNumber(Bytes(text), out double value), value), Is.EqualTo((true, expected)));

    [Test]
    public void OnlyFiniteNumbersAreRead([Values("", "-", ".", "1,5", "1.2.3", "NaN", "Infinity", "1e999", "12a")] string text) =>
        Assert.That(Field.TryNumber(Bytes(text), out _), Is.False);

    [TestCase("1:30", 5400)]
    [TestCase("01:30:15", 5415)]
    [TestCase("1.5", 5400)]
    [TestCase("36:00", 129600)]
    [TestCase("0:90", 5400)]
    public void TimesAreClockTimesOrHours(string text, double expected) =>
        Assert.That((Field.TryTime(Bytes(text), out double seconds), seconds), Is.EqualTo((true, expected)));

    [Test]
    public void BrokenTimesAreRefused([Values("", "1:x", "-0:30", "1:2:3:4", "1e20")] string text) =>
        Assert.That(Field.TryTime(Bytes(text), out _), Is.False);

    [Test]
    public void DatesMayTakeAnyUsualForm(
        [Values("3/4/1998", "03-04-1998", "3/4/98", "1998-03-04", "Mar-4-1998", "MARCH/4/1998", "4-mar-98", "1998.03.04")]
        string text) =>
        Assert.That((Field.TryDate(Bytes(text), 2000, out DateTime date), date), Is.EqualTo((true, new DateTime(1998, 3, 4))));

    [TestCase("1/1/49", 2000, 2049)]
    [TestCase("1/1/50", 2000, 1950)]
    [TestCase("1/1/00", 1999, 2000)]
    [TestCase("1/1/30", 1931, 1930)]
    public void TwoDigitYearsAreTheNearest(string text, int nearYear, int expected) =>
        Assert.That((Field.TryDate(Bytes(text), nearYear, out DateTime date), date.Year), Is.EqualTo((true, expected)));

    [Test]
    public void ImpossibleDatesAreRefused([Values("13/1/2020", "2/30/2020", "2/29/2021", "1/2020", "//", "x/y/z")] string text) =>
        Assert.That(Field.TryDate(Bytes(text), 2000, out _), Is.False);

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);
}
