function solutions = noma_solve(H, varargin)
%NOMA_SOLVE Solves single realizations.
%   S = NOMA_SOLVE(H, 'scheme', 'joint-gradient', 'min_rate', 2) solves the K x N channels H, where user k
%   receives conj(H(k, :)) * w. An R x K x N batch gives an R x 1 struct array. With H = [], the channels are
%   drawn from the model. Each call starts the program, so a batch is much faster than a loop.
%
%   The names are experiment keys, and these:
%     scheme       One of ours or of the plug-ins. The default is the experiment's first.
%     realization  From 0. With seed, it fixes the scheme's random numbers. A batch counts on from it; or list all.
%     experiment   A TOML file, which the keys override.
%     plugins      A file with your own scheme (.m, .py or .dll), or a cell of them.
%     params       A struct with the settings of your own schemes.
%     matlab       The interpreter for a .m. The default is NOMA_MATLAB, or the one that is running.
%     python       The interpreter for a .py. The default is NOMA_PYTHON, or the PATH's.
%
%   S has the fields of `noma solve --json`, with [] for those that a solution lacks: feasible, sum_rate,
%   energy_efficiency, groups, analog, digital, power, rate, delivered, slots, estimate and more. Users and streams
%   count from 1, and S.groups{m} lists the users of beam m.
%
%   S.slots(t) has the share, analog, digital, power, owners, decodes and rate of slot t. Stream s carries the part
%   owners(s, k) to user k, who decodes the streams decodes{k}. A stream that several decode is a common one.
%
%   Bad input raises the error noma:badInput, and a solve that fails noma:failed.
%
%   See also NOMA_CHANNELS, NOMA_RUN.

if nargin < 1 || ~isnumeric(H)
    error('noma:badInput', 'the first argument must be the channels, users x antennas, or [] to draw them');
end
request = make_request('solve', varargin, {'scheme', 'realization', 'plugins', 'python', 'matlab'});
if ~isequal(size(H), [0, 0])
    request.channels = H;
end
solutions = cellfun(@tidy, ask_noma(request), 'UniformOutput', false);
solutions = vertcat(solutions{:});
end

function solution = tidy(solution)
solution.groups = as_rows(solution.groups);
if iscell(solution.slots)
    solution.slots = [solution.slots{:}];
    for k = 1:numel(solution.slots)
        solution.slots(k).decodes = as_rows(solution.slots(k).decodes);
    end
end
end

function lists = as_rows(lists)
for k = 1:numel(lists)
    lists{k} = [zeros(1, 0), lists{k}{:}];
end
end
