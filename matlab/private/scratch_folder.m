function [folder, cleanup] = scratch_folder()
% A new temporary folder. It is removed when the caller's cleanup is, so also after an error or Ctrl-C.
folder = tempname();
[made, reason] = mkdir(folder);
if ~made
    error('noma:failed', 'cannot make the temporary folder %s: %s', folder, reason);
end
cleanup = onCleanup(@() remove(folder));
end

function remove(folder)
if exist('OCTAVE_VERSION', 'builtin') ~= 0
    confirm_recursive_rmdir(false, 'local');
end
[~] = rmdir(folder, 's');
end
