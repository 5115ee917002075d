function values = read_frames(path)
% The value of each whole frame in a file; docs/protocol.md has the format.
values = {};
file = fopen(path, 'r', 'ieee-le');
if file < 0
    return
end
numbers = fread(file, Inf, 'double');
fclose(file);
at = 1;
while at < numel(numbers) && numbers(at) >= 1 && at + numbers(at) <= numel(numbers)
    [values{end + 1}, at] = decode(numbers, at + 1); %#ok<AGROW>
end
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
        is_complex = tag == 8;
        next = first + prod(shape) * (1 + is_complex);
        if is_complex
            value = complex(frame(first:2:next - 1), frame(first + 1:2:next - 1));
        else
            value = frame(first:next - 1);
        end
        value = reshape(value, shape);
end
end
