using Noma.Studies.Plans;
using Noma.Studies.Store;
using Noma.Studies.Work;

namespace Noma.Studies.Tests.Store;

/// <summary>A store whose writer has left no mark of this machine is, to a reader, written by another.</summary>
public sealed class SecondMachineTests : IDisposable
{
    private const int Batch = 50;

    private static readonly Plan Plan = MadeUpRuns.PlanOf("realizations = 3");
    private static readonly RealizationRange Everything = new(0, int.MaxValue);

    private readonly MadeUpRuns _runs = new();

    private string Mark => Path.Combine(_runs.Folder, WriterMark.FileName);

    [Fact]
    public void A_killed_runs_log_is_read_without_touching_a_file()
    {
        using MadeUpRuns killed = new();
        using (ResultStore writer = ResultStore.OpenToWrite(_runs.Database))
        {
            writer.Begin(Plan);
            AddBatch(writer, 0);
            foreach (string ending in new[] { "", "-wal" })
            {
                using FileStream source = SharedFile.Open(_runs.Database + ending);
                using FileStream target = File.Create(killed.Database + ending);
                source.CopyTo(target);
            }
        }

        string[] before = Contents(killed.Folder);
        using (ResultStore reader = ResultsFolder.OpenToRead(killed.Folder))
        {
            Assert.Equal(Batch, reader.Read(1, Everything).Count());
            Assert.Equal(before, Contents(killed.Folder));
        }

        Assert.Equal(before, Contents(killed.Folder));
    }

    [Fact]
    public async Task A_reader_sees_whole_commits_while_the_log_fills_and_starts_over()
    {
        using ResultStore writer = ResultStore.OpenToWrite(_runs.Database);
        writer.Begin(Plan);
        int committed = 0;
        Task writing = Task.Run(() =>
        {
            // Some 20 MB, so the log of 4 MB starts over several times.
            for (int batch = 0; batch < 400; batch++)
            {
                AddBatch(writer, batch);
                Volatile.Write(ref committed, (batch + 1) * Batch);
                Thread.Sleep(5);
            }
        });

        do
        {
            int atLeast = Volatile.Read(ref committed);
            using ResultStore reader = TryOpen();
            if (reader is not null)
            {
                double[] rates = [.. reader.Read(1, Everything).Select(outcome => outcome.SumRate)];
                Assert.Equal(Enumerable.Range(0, rates.Length).Select(i => (double)i), rates);
                Assert.Equal(0, rates.Length % Batch);
                Assert.InRange(rates.Length, atLeast, int.MaxValue);
            }
        } while (!writing.IsCompleted);

        await writing;
        using ResultStore last = ResultsFolder.OpenToRead(_runs.Folder);
        Assert.Equal(committed, last.Read(1, Everything).Count());
    }

    [Fact]
    public void A_run_on_another_machine_holds_the_folder_though_no_lock_shows()
    {
        using CancellationTokenSource end = new();
        WriteMark(0);
        Thread beating = new(() =>
        {
            for (int count = 1; !end.Token.WaitHandle.WaitOne(20); count++)
            {
                WriteMark(count);
            }
        });
        beating.Start();
        try
        {
            Assert.True(ResultsFolder.IsInUse(_runs.Folder));
            InputException refusal = Assert.Throws<InputException>(() => ResultsFolder.Begin(_runs.Folder, Plan));
            Assert.Contains("in use by another run, on lab7", refusal.Message);
            Assert.False(File.Exists(_runs.Database));
        }
        finally
        {
            end.Cancel();
            beating.Join();
        }
    }

    [Fact]
    public void A_run_that_was_killed_on_another_machine_is_taken_over()
    {
        WriteMark(7);

        using (ResultsFolder.Begin(_runs.Folder, Plan))
        {
            Assert.True(WriterMark.IsOfThisMachine(_runs.Folder));
            Assert.Null(StoreCopy.IfNeeded(_runs.Database));
        }

        Assert.False(File.Exists(Mark));
        Assert.Null(StoreCopy.IfNeeded(_runs.Database));
    }

    public void Dispose() => _runs.Dispose();

    private static void AddBatch(ResultStore store, int batch)
    {
        IEnumerable<int> realizations = Enumerable.Range(batch * Batch, Batch);
        store.Add([(1, [.. realizations.Select(i => new Outcome(i, true, i, null, 0.001, new double[100]))])]);
    }

    private static string[] Contents(string folder) =>
        [.. Directory.GetFiles(folder).Order().Select(path => path + Convert.ToHexString(File.ReadAllBytes(path)))];

    /// <summary>On a busy machine the reader may give up, which is not a misreading.</summary>
    private ResultStore TryOpen()
    {
        try
        {
            return ResultsFolder.OpenToRead(_runs.Folder);
        }
        catch (InputException error) when (error.Message.Contains("changes too fast"))
        {
            return null;
        }
    }

    private void WriteMark(int count)
    {
        using FileStream file = new(Mark, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        using StreamWriter text = new(file);
        text.Write($"lab7 another-boot\n{count}\n");
    }
}
