function write_frame(path, value)
% Writes one value as a frame; docs/protocol.md has the format.
frame = encode(value);
if numel(frame) >= 2^28
    error('noma:badInput', 'the channels are past the limit of 2 GiB; give fewer at a time');
end
[file, reason] = fopen(path, 'w', 'ieee-le');
if file < 0
    error('noma:failed', 'cannot write %s: %s', path, reason);
end
written = fwrite(file, [numel(frame); frame], 'double');
if fclose(file) ~= 0 || written <= numel(frame)
    error('noma:failed', 'cannot write %s; is the disk full?', path);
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
    bytes = value(:);
    if ~is_octave()
        bytes = unicode2native(bytes.', 'UTF-8');
    end
    frame = [4; numel(bytes); double(bytes(:))];
elseif iscell(value)
    items = cellfun(@encode, value(:), 'UniformOutput', false);
    frame = [5; numel(value); vertcat(items{:})];
elseif isstruct(value) && isscalar(value)
    pairs = [fieldnames(value), struct2cell(value)].';
    items = cellfun(@encode, pairs(:), 'UniformOutput', false);
    frame = [6; numel(items) / 2; vertcat(items{:})];
else
    error('noma:badInput', 'noma takes numbers, text and cells of them, not a %s', class(value));
end
end
