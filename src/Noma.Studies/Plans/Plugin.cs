using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Noma.Core.Schemes;
using Noma.Studies.Experiments;

namespace Noma.Studies.Plans;

/// <summary>Loads the schemes of a user's assembly. It shares our libraries; its others are found beside it.</summary>
internal static partial class Plugin
{
    public static Scheme[] Load(string path)
    {
        Scheme[] schemes;
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            AssemblyLoadContext context = new(path);
            context.Resolving += (_, name) =>
                Path.Combine(folder, $"{name.Name}.dll") is var beside
                && File.Exists(beside)
                && name.Name != "Noma.Core"
                    ? context.LoadFromAssemblyPath(beside)
                    : null;

            // The bytes that are hashed are the bytes that run, even if the file is rebuilt meanwhile.
            byte[] image = File.ReadAllBytes(path);
            Assembly assembly = context.LoadFromStream(new MemoryStream(image));
            string build = Build(image, assembly, folder);
            schemes =
            [
                .. assembly
                    .GetExportedTypes()
                    .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(INomaScheme)))
                    .Select(type => new PluginScheme(() => (INomaScheme)Activator.CreateInstance(type)!, build)),
            ];
        }
        catch (Exception error)
        {
            string reason =
                !File.Exists(path) ? "there is no such file"
                : error is BadImageFormatException ? "it is not a .NET assembly"
                : error.GetBaseException().Message;
            throw new InputException($"{path}: cannot load the plug-in: {reason}", error);
        }

        if (schemes.FirstOrDefault(scheme => !ValidName().IsMatch(scheme.Name ?? "")) is { } misnamed)
        {
            throw new InputException(
                $"{path}: a scheme's name takes up to 64 lower-case letters, digits, - _ and ., starting with a letter; `{TomlText.Excerpt(misnamed.Name ?? "")}` does not fit"
            );
        }

        return schemes.Length > 0
            ? schemes
            : throw new InputException(
                $"{path}: the plug-in has no public class that implements {typeof(INomaScheme).FullName}"
            );
    }

    /// <summary>A hash of the assembly and of the libraries of its own that it calls.</summary>
    private static string Build(byte[] image, Assembly assembly, string folder)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(image);
        HashSet<string> seen = [];
        for (Queue<Assembly> open = new([assembly]); open.TryDequeue(out Assembly? next); )
        {
            foreach (
                AssemblyName name in next.GetReferencedAssemblies()
                    .Where(name => seen.Add(name.FullName) && File.Exists(Path.Combine(folder, $"{name.Name}.dll")))
            )
            {
                Assembly library = AssemblyLoadContext.GetLoadContext(assembly)!.LoadFromAssemblyName(name);
                if (AssemblyLoadContext.GetLoadContext(library) != AssemblyLoadContext.Default)
                {
                    hash.AppendData(File.ReadAllBytes(library.Location));
                    open.Enqueue(library);
                }
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }

    [GeneratedRegex(@"\A[a-z][a-z0-9._-]{0,63}\z")]
    private static partial Regex ValidName();
}
