function results = noma_run(varargin)
%NOMA_RUN Runs a study as `noma run` does, or resumes it.
%   R = NOMA_RUN('schemes', {'bc-pso', 'my_scheme'}, 'plugins', 'my_scheme.m', 'sweep', struct('snr_db', 0:5:30))
%   R = NOMA_RUN('study.toml', ...) starts from an experiment file, which the other arguments override.
%
%   The names are experiment keys, and these:
%     out       The results folder. The default is results/<name>.
%     channels  Your own, as realization x user x antenna. They are saved in the results folder.
%     plugins   A file with your own scheme (.m, .py or .dll), or a cell of them. List their names in schemes.
%     sweep     The values of each swept key: a struct, or a cell of pairs such as {'model', {'los', 'nlos'}}.
%     params    A struct with the settings of your own schemes.
%     workers   How many solves run at once. The default is one for each core.
%     matlab    The interpreter for a .m. The default is NOMA_MATLAB, or the one that is running.
%     python    The interpreter for a .py. The default is NOMA_PYTHON, or the PATH's.
%     progress  false hides the log, but no warning.
%   A name may have dots, as in 'params.step', 0.1 or 'sweep.params.step', [0.1, 1].
%
%   R.summary has a row for each point and scheme, and R.draws one for each realization of them. Both are structs
%   of columns, which MATLAB's struct2table takes. NaN stands for what is undefined, params.step is called
%   params_step, and rate_1 is the first user's rate. R.folder holds the figures and report.html.
%
%   Bad input raises the error noma:badInput, and a run that fails noma:failed. Ctrl-C keeps the work so far.
%
%   See also NOMA_CHANNELS, NOMA_SOLVE.

request = make_request('run', varargin, {'out', 'channels', 'plugins', 'python', 'matlab', 'workers', 'progress'});
shows_log = true;
if isfield(request, 'progress')
    shows_log = ~isequal(request.progress, false);
    request = rmfield(request, 'progress');
end
[scratch, remove_scratch] = scratch_folder(); %#ok<ASGLU>
request.draws = [scratch filesep 'draws.csv'];
[~, folder] = ask_noma(request, shows_log);
results.summary = read_table([folder filesep 'summary.csv']);
results.draws = read_table(request.draws);
results.folder = folder;
end
