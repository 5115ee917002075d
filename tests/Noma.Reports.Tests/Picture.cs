using System.Globalization;
using System.Xml.Linq;

namespace Noma.Reports.Tests;

/// <summary>Reads an SVG back as a reader would: by its labels and the places of its lines.</summary>
internal sealed class Picture(string svg)
{
    private readonly XElement _root = XElement.Parse(svg);

    public string[] Texts => [.. Elements("text").Select(text => text.Value)];

    /// <summary>The first panel's frame.</summary>
    public (double X, double Y)[] Frame => Shapes("polygon", "#000000").First();

    public static Picture Load(string path) => new(File.ReadAllText(path));

    public IEnumerable<XElement> Elements(string name) =>
        _root.Descendants().Where(element => element.Name.LocalName == name);

    public (double X, double Y) PlaceOf(string text, string anchor) =>
        Elements("text")
            .Where(element => element.Value == text && (string)element.Attribute("text-anchor") == anchor)
            .Select(element => ((double)element.Attribute("x"), (double)element.Attribute("y")))
            .First();

    public (double X, double Y)[][] Shapes(string name, string stroke) =>
        [.. Elements(name).Where(element => (string)element.Attribute("stroke") == stroke).Select(Points)];

    private static (double X, double Y)[] Points(XElement shape) =>
        [
            .. ((string)shape.Attribute("points"))
                .Split(' ')
                .Select(pair => pair.Split(','))
                .Select(pair =>
                    (
                        double.Parse(pair[0], CultureInfo.InvariantCulture),
                        double.Parse(pair[1], CultureInfo.InvariantCulture)
                    )
                ),
        ];
}
