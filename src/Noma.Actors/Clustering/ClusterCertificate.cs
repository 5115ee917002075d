using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Noma.Studies;

namespace Noma.Actors.Clustering;

/// <summary>The one self-signed certificate that the seed and all its nodes show to each other.</summary>
internal static class ClusterCertificate
{
    private const int MaxBytes = 1 << 20;

    /// <summary>Creates the file where it is missing, readable by its owner alone. True if it did.</summary>
    public static bool CreateIfMissing(string path)
    {
        if (Path.Exists(path))
        {
            return false;
        }

        using RSA key = RSA.Create(3072);
        CertificateRequest request = new("CN=NomaCluster", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        using X509Certificate2 certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(20)
        );
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        // Nodes that share the folder must never see half a file.
        string draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (FileStream file = new(draft, options))
            {
                file.Write(certificate.ExportPkcs12(Pkcs12ExportPbeParameters.Pbes2Aes256Sha256, ""));
            }

            File.Move(draft, path);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new InputException($"cannot create the certificate {path}: {error.Message}", error);
        }
    }

    /// <summary>NFS remembers for a minute that a file was missing, unless its folder is listed.</summary>
    public static bool Exists(string path)
    {
        try
        {
            _ = Directory.EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path).Any();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The folder may be yet to come too, or closed to listing.
        }

        return Path.Exists(path);
    }

    public static X509Certificate2 Load(string path)
    {
        try
        {
            if (new FileInfo(path).Length > MaxBytes)
            {
                throw new CryptographicException();
            }

            X509Certificate2 certificate = X509CertificateLoader.LoadPkcs12(File.ReadAllBytes(path), "");
            if (!certificate.HasPrivateKey)
            {
                throw new InputException($"{path} holds no private key; copy the file that the seed created");
            }

            return certificate;
        }
        catch (CryptographicException error)
        {
            throw new InputException(
                $"{path} is not a PKCS #12 certificate without a password; copy the file that the seed created",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = File.Exists(path)
                ? error.Message
                : "there is no such file. The seed creates it; copy it here";
            throw new InputException($"cannot read the certificate {path}: {reason}", error);
        }
    }

    public static bool IsSame(this X509Certificate2 ours, X509Certificate? theirs) =>
        theirs is not null && ours.RawDataMemory.Span.SequenceEqual(theirs.GetRawCertData());
}
