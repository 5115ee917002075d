using System.Diagnostics;
using System.Text.Json;
using Noma.Plugins.Frames;
using Message = System.Collections.Generic.Dictionary<string, object>;

namespace Noma.Programs.Tests;

public sealed class ServeTests : ProgramTest
{
    // Only a hang gets this far, however busy the machine is.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    [Fact]
    public async Task ItOutlivesBadRequestsAndSolvesAsTheCommandDoes()
    {
        using Process server = Serve();

        Assert.Contains("must be a map", (string)(await AskAsync(server, "solve"))[^1]["error"]);
        Message unknown = (await AskAsync(server, Solve("bc-ps")))[^1];
        Assert.Contains("did you mean `bc-pso`", (string)unknown["error"]);
        Assert.True((bool)unknown["bad_input"]);
        Assert.False((bool)(await AskAsync(server, Solve("throwing")))[^1]["bad_input"]);

        List<Message> answer = await AskAsync(server, Solve("bc-pso"));
        Assert.Contains("no scheme of your plug-ins", (string)answer[0]["warning"]);
        Message solution = (Message)answer[1]["part"];
        RunningProgram command = await RunAsync("noma solve study.toml --scheme bc-pso --realization 3 --json");
        using JsonDocument expected = JsonDocument.Parse(command.Output);
        IEnumerable<double> delivered = expected.RootElement.GetProperty("delivered").Deserialize<double[]>();
        Assert.Equal(delivered, ((FrameArray)solution["delivered"]).Parts);
        await EndsWithItsInputAsync(server);
    }

    [Fact]
    public async Task AnUnexpectedErrorShowsItsInnermostCause()
    {
        using Process server = Serve();

        Assert.Contains(
            "DllNotFoundException: no libsolver",
            (string)(await AskAsync(server, Solve("unready")))[^1]["error"]
        );

        await EndsWithItsInputAsync(server);
    }

    [Fact]
    public async Task WhatAPluginPrintsGoesToStandardError()
    {
        using Process server = Serve();

        Assert.Equal(1L, (await AskAsync(server, Solve("talking")))[^1]["result"]);

        await EndsWithItsInputAsync(server);
        Assert.Empty(await server.StandardOutput.ReadToEndAsync());
        Assert.Matches(@"by the console\s+past the console", await server.StandardError.ReadToEndAsync());
    }

    [Fact]
    public async Task ItEndsInTheMiddleOfASolveThatCannotBeCancelled()
    {
        Hold();
        using Process server = Serve();
        Message request = Solve("held");
        request["realizations"] = Enumerable.Range(0, 60);
        FrameWriter.Write(server.StandardInput.BaseStream, request);
        _ = server.StandardOutput.BaseStream.CopyToAsync(Stream.Null);

        Assert.True(SpinWait.SpinUntil(() => Directory.Exists(At($"held-{server.Id}")), Patience));

        await EndsWithItsInputAsync(server);
    }

    private static Message Solve(string scheme) =>
        new()
        {
            ["command"] = "solve",
            ["experiment"] = "study.toml",
            ["plugins"] = new[] { Plugin },
            ["scheme"] = scheme,
            ["realizations"] = new List<int> { 3 },
        };

    private static async Task<List<Message>> AskAsync(Process server, object request)
    {
        FrameWriter.Write(server.StandardInput.BaseStream, request);
        List<Message> answer = [];
        do
        {
            Task<object> reading = Task.Run(() => FrameReader.Read(server.StandardOutput.BaseStream));
            answer.Add((Message)await reading.WaitAsync(Patience));
        } while (!answer[^1].ContainsKey("result") && !answer[^1].ContainsKey("error"));

        return answer;
    }

    private static async Task EndsWithItsInputAsync(Process server)
    {
        server.StandardInput.Close();
        await server.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal(0, server.ExitCode);
    }

    private Process Serve() =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "noma.dll"), "serve"])
            {
                WorkingDirectory = At(""),
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
}
