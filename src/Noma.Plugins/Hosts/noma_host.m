function noma_host()
% Runs a user's MATLAB or Octave scheme for one worker of noma. docs/protocol.md describes the messages.
is_octave = exist('OCTAVE_VERSION', 'builtin') ~= 0;
if is_octave
    crash_dumps_octave_core(false);
    page_output_immediately(true);
end
request_path = getenv('NOMA_SCRIPT_REQUESTS');
reply_path = getenv('NOMA_SCRIPT_REPLIES');
requests = fopen(request_path, 'r', 'ieee-le');
replies = fopen(reply_path, 'w', 'ieee-le');
limits = struct();
while true
    count = fread(requests, 1, 'double');
    if isempty(count)
        return
    end
    request = decode(fread(requests, count, 'double'), 1);
    try
        if isstruct(request)
            seed_generators(0, is_octave);
            solve = load_scheme(request);
            frame = encode(struct());
        else
            if ~isempty(request{3})
                limits = with_numeric_lists(request{3});
            end
            problem = limits;
            problem.channels = request{1};
            seed_generators(request{2}, is_octave);
            design = solve(problem);
            frame = [5; 1; encode(design)];
        end
    catch failure
        frame = encode(describe(failure));
    end
    if ~is_open(replies, reply_path) || ~is_open(requests, request_path)
        % The script has called fclose('all').
        requests = fopen(request_path, 'r', 'ieee-le');
        replies = fopen(reply_path, 'w', 'ieee-le');
    end
    if is_octave
        fflush(stdout);
    end
    fwrite(replies, [numel(frame); frame], 'double');
    if is_octave
        fflush(replies);
    end
end
end

function answer = is_open(file, path)
answer = any(fopen('all') == file) && strcmp(fopen(file), path);
end

function solve = load_scheme(request)
[folder, name] = fileparts(request.script);
for k = numel(request.folders):-1:1
    addpath(request.folders{k});
end
if any(folder == pathsep)
    % No such folder can be on the path.
    cd(folder);
else
    addpath(folder);
end
if isempty(strfind(fileread(request.script), 'function')) || nargin(name) == 0 || nargout(name) == 0
    error('noma:signature', 'it must begin with: function design = %s(problem)', name);
end
solve = str2func(name);
end

function seed_generators(seed, is_octave)
low = mod(seed, 2^32);
if ~is_octave
    rng(low, 'twister');
    return
end
% Octave has a generator for each distribution, and equal states would tie them together.
state = [low; floor(seed / 2^32)];
rand('state', [state; 1]);
randn('state', [state; 2]);
rande('state', [state; 3]);
randg('state', [state; 4]);
randp('state', [state; 5]);
end

function limits = with_numeric_lists(limits)
% A list of numbers in [params] becomes a row, and a list of equal rows a matrix.
names = fieldnames(limits.params);
for k = 1:numel(names)
    limits.params.(names{k}) = numeric_list(limits.params.(names{k}));
end
end

function value = numeric_list(value)
if ~iscell(value)
    return
end
value = cellfun(@numeric_list, value, 'UniformOutput', false);
are_numbers = all(cellfun(@(item) isnumeric(item) || islogical(item), value));
lengths = cellfun(@numel, value);
if are_numbers && all(lengths == 1)
    value = [value{:}];
elseif are_numbers && all(lengths == lengths(1)) && all(cellfun(@isrow, value))
    value = vertcat(value{:});
end
end

function reply = describe(failure)
trace = '';
for k = 1:numel(failure.stack)
    call = failure.stack(k);
    if ~strncmp(call.name, 'noma_host', 9) && isempty(strfind(call.file, 'noma_host.m')) %#ok<STREMP>
        trace = sprintf('%s  in %s (%s, line %d)\n', trace, call.name, call.file, call.line);
    end
end
[cause, rest] = strtok(failure.message, newline);
reply = struct('error', cause, 'traceback', [rest newline trace]);
end

function [value, next] = decode(frame, at)
tag = frame(at);
next = at + 2;
switch tag
    case 0
        value = [];
        next = at + 1;
    case {1, 2}
        value = frame(at + 1);
    case 3
        value = frame(at + 1) ~= 0;
    case 4
        next = next + frame(at + 1);
        value = text_of(frame(at + 2:next - 1));
    case 5
        value = cell(1, frame(at + 1));
        for k = 1:numel(value)
            [value{k}, next] = decode(frame, next);
        end
    case 6
        value = struct();
        for k = 1:frame(at + 1)
            [name, next] = decode(frame, next);
            [value.(name), next] = decode(frame, next);
        end
    otherwise
        first = next + frame(at + 1);
        shape = [frame(next:first - 1).', 1, 1];
        next = first + prod(shape) * (tag - 6);
        if tag == 8
            value = complex(frame(first:2:next - 1), frame(first + 1:2:next - 1));
        else
            value = frame(first:next - 1);
        end
        value = reshape(value, shape);
end
end

function frame = encode(value)
if isnumeric(value) || islogical(value)
    entries = full(double(value(:)));
    if isreal(entries)
        frame = [7; ndims(value); size(value).'; entries];
    else
        frame = [8; ndims(value); size(value).'; reshape([real(entries), imag(entries)].', [], 1)];
    end
elseif ischar(value)
    bytes = bytes_of(value(:).');
    frame = [4; numel(bytes); bytes(:)];
elseif iscell(value)
    items = cellfun(@encode, value(:), 'UniformOutput', false);
    frame = [5; numel(value); vertcat(items{:})];
elseif isstruct(value) && isscalar(value)
    pairs = [fieldnames(value), struct2cell(value)].';
    items = cellfun(@encode, pairs(:), 'UniformOutput', false);
    frame = [6; numel(items) / 2; vertcat(items{:})];
elseif isstruct(value)
    frame = encode(num2cell(value));
else
    % noma names it in its complaint, if it needed the field at all.
    frame = encode(['<' class(value) '>']);
end
end

function text = text_of(bytes)
text = char(bytes.');
if any(bytes > 127) && exist('OCTAVE_VERSION', 'builtin') == 0
    text = native2unicode(uint8(bytes.'), 'UTF-8');
end
end

function bytes = bytes_of(text)
% Octave's characters are the bytes of UTF-8 already.
bytes = double(text);
if any(bytes > 127) && exist('OCTAVE_VERSION', 'builtin') == 0
    bytes = double(unicode2native(text, 'UTF-8'));
end
end
