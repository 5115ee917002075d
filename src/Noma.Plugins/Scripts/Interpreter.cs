using System.Collections.Concurrent;
using System.Diagnostics;
using Noma.Core.Schemes;
using Noma.Plugins.Frames;
using Noma.Plugins.Processes;

namespace Noma.Plugins.Scripts;

/// <summary>A running Python, MATLAB or Octave with our host in it. It answers one request at a time.</summary>
internal sealed class Interpreter : IDisposable
{
    // Each worker has a core, so more threads would only fight; and their number can change a sum's last bits.
    private static readonly string[] ThreadLimits =
    [
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "BLIS_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
        "NUMEXPR_NUM_THREADS",
    ];

    // A child that started meanwhile would inherit another's pipes.
    private static readonly Lock Starting = new();
    private static readonly ConcurrentDictionary<Interpreter, bool> Running = [];

    private readonly Language _language;
    private readonly ScratchFolder _hostFolder = new();
    private readonly Pipes _pipes;
    private readonly GuardedProcess _process;
    private readonly Lock _ending = new();
    private volatile bool _isBusy;

    // The guards would end them an instant after us, but then nobody would have waited for them.
    static Interpreter() =>
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Parallel.ForEach(Running.Keys, one => one.Dispose());

    public Interpreter(Language language, string workingFolder, Action<string>? print)
    {
        _language = language;
        WriteHost();
        lock (Starting)
        {
            _pipes = new Pipes();
            _process = new GuardedProcess(StartInfo(workingFolder), _hostFolder.Path, print);
            _pipes.HandOver();
        }

        Running[this] = true;
    }

    public bool HasEnded => _process.Ended.IsCancellationRequested;

    /// <exception cref="SchemeException">The script threw, or the interpreter crashed.</exception>
    public object? Ask(object request, CancellationToken cancel)
    {
        object? reply;
        _isBusy = true;
        try
        {
            using CancellationTokenRegistration _ = cancel.Register(_process.Kill);
            _pipes.AwaitChild(_process.Ended);
            FrameWriter.Write(_pipes.Requests, request);
            reply = FrameReader.Read(_pipes.Replies);
            _isBusy = false;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            throw Crash();
        }

        if (reply is Dictionary<string, object?> fields && fields.GetValueOrDefault("error") is string cause)
        {
            string traceback = fields.GetValueOrDefault("traceback") as string ?? "";
            throw new SchemeException($"{cause}\n{traceback.Trim('\n')}".TrimEnd());
        }

        return reply;
    }

    public void Dispose()
    {
        lock (_ending)
        {
            if (!Running.ContainsKey(this))
            {
                return;
            }

            // An idle host ends when its requests do, and so closes the files that the script has open.
            _pipes.Requests.Dispose();
            if (_isBusy)
            {
                _process.Kill();
            }

            _process.End();
            _process.Dispose();
            _pipes.Dispose();
            _hostFolder.Dispose();
            Running.TryRemove(this, out _);
        }
    }

    private SchemeException Crash()
    {
        int? exitCode = _process.End();
        string how = exitCode switch
        {
            null => "stopped answering",
            128 + 9 => "was killed, perhaps for lack of memory",
            > 128 and < 160 => $"crashed with signal {exitCode - 128}",
            _ => $"ended with exit code {exitCode}",
        };
        string output = _process.LastOutput();
        string cause = _language.Remedy(exitCode) ?? $"{_language.Name} {how}";
        return new SchemeException(output.Length == 0 ? cause : $"{cause}\nIts last output:\n{output}");
    }

    private void WriteHost()
    {
        foreach (string name in _language.HostFiles)
        {
            using Stream resource = typeof(Interpreter).Assembly.GetManifestResourceStream(name)!;
            using FileStream file = File.Create(Path.Combine(_hostFolder.Path, name));
            resource.CopyTo(file);
        }
    }

    private ProcessStartInfo StartInfo(string workingFolder)
    {
        ProcessStartInfo start = new(_language.Program, _language.Arguments(_hostFolder.Path))
        {
            WorkingDirectory = workingFolder,
            Environment =
            {
                ["NOMA_SCRIPT_HOST"] = _hostFolder.Path,
                ["NOMA_SCRIPT_REQUESTS"] = _pipes.RequestPath,
                ["NOMA_SCRIPT_REPLIES"] = _pipes.ReplyPath,
                ["PYTHONIOENCODING"] = "utf-8:backslashreplace",

                // Otherwise the order of a set of strings differs from one interpreter to the next.
                ["PYTHONHASHSEED"] = "0",
            },
        };
        Array.ForEach(ThreadLimits, variable => start.Environment[variable] = "1");
        return start;
    }
}
