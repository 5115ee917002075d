using System.Collections.Concurrent;
using Noma.Hosting;
using Noma.Plugins.Frames;
using Noma.Studies;
using Noma.Studies.Experiments;

namespace Noma.Cli.Serving;

/// <summary>Answers requests in turn until the input ends. docs/protocol.md describes them.</summary>
internal sealed class Server : IDisposable
{
    /// <summary>How long a solve gets to notice that it is cancelled. A plug-in may never do so.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly Stream _input;
    private readonly Replies _replies;
    private readonly BlockingCollection<Func<Request>> _requests = [];
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(Signals.Catch());
    private readonly LoadedPlugins _plugins = new();
    private readonly DrawRequests _draws;
    private readonly RunRequests _runs;
    private volatile bool _isAnswering;

    public Server(Stream input, Replies replies)
    {
        _input = input;
        _replies = replies;
        _draws = new DrawRequests(_plugins, replies, _stop.Token);
        _runs = new RunRequests(replies, _stop.Token);
    }

    public void Run()
    {
        new Thread(Read) { IsBackground = true, Name = "requests" }.Start();
        new Thread(EndIfStuck) { IsBackground = true, Name = "watchdog" }.Start();
        try
        {
            foreach (Func<Request> request in _requests.GetConsumingEnumerable(_stop.Token))
            {
                Answer(request);
            }
        }
        catch (OperationCanceledException)
        {
            // The usual end: the caller has closed the input.
        }
    }

    // The queue and the token stay, since the two threads may use them until the process ends.
    public void Dispose() => _plugins.Dispose();

    private void Answer(Func<Request> open)
    {
        _isAnswering = true;
        try
        {
            _replies.Result(ResultOf(open()));
        }
        catch (Exception error)
        {
            _replies.Error(error);
        }

        _isAnswering = false;
    }

    private object? ResultOf(Request request)
    {
        request.EnterFolder();
        return request.Command switch
        {
            "channels" => _draws.Channels(request),
            "drops" => _draws.Drops(request),
            "solve" => _draws.Solve(request),
            "evaluate" => _draws.Evaluate(request),
            "run" => _runs.Run(request),
            _ => throw new InputException(
                Spelling.Unknown("command", request.Command, ["channels", "drops", "solve", "evaluate", "run"])
            ),
        };
    }

    /// <summary>On a thread of its own, so that the end of the input is seen during a solve too.</summary>
    private void Read()
    {
        bool isFile = _input.CanSeek;
        while (true)
        {
            try
            {
                object? frame = FrameReader.Read(_input);
                _requests.Add(() => new Request(frame));
            }
            catch (InvalidDataException error)
            {
                _requests.Add(() => throw new InputException(error.Message, error));
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
                break;
            }
        }

        // The end of a pipe means that nobody waits for an answer. The end of a file means no such thing.
        _requests.CompleteAdding();
        if (!isFile)
        {
            _stop.Cancel();
        }
    }

    private void EndIfStuck()
    {
        _stop.Token.WaitHandle.WaitOne();
        do
        {
            Thread.Sleep(Grace);
        } while (_runs.HoldsResults || !_isAnswering);

        Environment.Exit(Signals.ExitCode ?? 0);
    }
}
