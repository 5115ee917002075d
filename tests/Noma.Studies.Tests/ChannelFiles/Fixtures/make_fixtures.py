"""Writes the fixtures of cells, parts and gaps. Needs NumPy, h5py and Octave; the tests do not.

H is realization x user x antenna, 2 x 3 x 4, with H[r, u, a] = v - v i, where v counts the entries from 1.
FingerprintTests holds hashes of three of these files, so a run that changes their bytes outdates those.
"""
import subprocess

import h5py
import numpy as np

H = np.arange(1, 25).reshape(2, 3, 4) * (1 - 1j)

np.savez("mixed-order.npz", Hr=H.real, Hi=np.asfortranarray(H.imag.astype("f4")))
with h5py.File("parts.h5", "w") as file:
    file["run/H/real"] = H.real
    file["run/H/imag"] = H.imag
    file["run/distances"] = np.ones(3)

with h5py.File("gaps.h5", "w") as file:
    def dataset(name, places, shape=(50, 3, 4), dtype="c16", values=H, **options):
        created = file.create_dataset(name, shape, dtype, **options)
        for place, value in zip(places, values):
            created[place] = value
        return created

    dataset("end", [0, 1], chunks=(1, 3, 4))
    dataset("middle", [3, 40], chunks=(1, 3, 4), compression="gzip")
    dataset("within_chunk", [0, 1], chunks=(8, 2, 2))
    dataset("contiguous", [0, 1], shape=(5, 3, 4))
    dataset("nan_fill", [1, 3], shape=(5, 3, 4), fillvalue=complex("nan"))
    dataset("half_done", [0, 1], chunks=(1, 3, 2))[2, :, :2] = 1
    dataset("huge", [0, 1], shape=(2_000_000, 3, 4), chunks=(100, 3, 4), compression="gzip")
    dataset("pool", [0, 4, 5], shape=(50, 4), values=H[0], chunks=(1, 4))
    dataset("parts/I", [0, 1], dtype="f4", values=H.real, chunks=(1, 3, 4))[2] = 1
    dataset("parts/Q", [0, 1], dtype="f4", values=H.imag, chunks=(1, 3, 4))
    dataset("never", [])
    dataset("never_chunked", [], chunks=(10, 3, 4))

with h5py.File("gaps-latest.h5", "w", libver="latest") as file:
    dataset("fixed", [3, 40], chunks=(1, 3, 4))
    dataset("paged", [3, 2500], shape=(4000, 3, 4), chunks=(1, 3, 4))
    dataset("growing", [3, 700], shape=(3000, 3, 4), maxshape=(None, 3, 4), chunks=(1, 3, 4))
    dataset("growing_twice", [3, 40], maxshape=(None, None, 4), chunks=(1, 3, 4))
    dataset("never", [], chunks=(50, 3, 4))


def matlab(group, name, value):
    """MATLAB's v7.3 layout, imitated: a list is a cell and a dict a struct."""
    if isinstance(value, dict):
        item, matlab_class = group.create_group(name), "struct"
        for field, member in value.items():
            matlab(item, field, member)
    elif isinstance(value, list):
        refs = group.file.require_group("#refs#")
        cells = [[matlab(refs, f"r{next(numbers)}", member)] for member in value]
        item, matlab_class = group.create_dataset(name, data=cells, dtype=h5py.ref_dtype), "cell"
    else:
        if np.iscomplexobj(value):
            value = np.rec.fromarrays([value.real, value.imag], names="real,imag")
        item, matlab_class = group.create_dataset(name, data=value.T), "double"
    item.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return item.ref


numbers = iter(range(1000))
with h5py.File("cells-v73.mat", "w", userblock_size=512) as file:
    matlab(file, "c", list(H))
    matlab(file, "n", [[h[None] for h in users] for users in H])
    matlab(file, "d", [{"user": [{"channel": h[None]} for h in H[0]]}])
    matlab(file, "p", {"re": H.real, "im": H.imag})
    matlab(file, "ragged", [H[0], H[1, :2]])
with open("cells-v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

subprocess.run(["octave", "--quiet", "--eval", """
    save_header_format_string('# Created by Octave 7.3.0');
    H = permute(reshape(1:24, 4, 3, 2), [3 2 1]) * (1 - 1i);
    for r = 1:2
        c{r} = squeeze(H(r, :, :));
        s(r).H = c{r};
        q(r).H_re = real(c{r});
        q(r).H_im = imag(c{r});
        for u = 1:3
            n{r}{u} = c{r}(u, :);
            t{r, u} = c{r}(u, :).';
            d{1}.user{u}.channel = c{1}(u, :);
            d{1}.user{u}.distance = u;
            mimo.user{u}.channel = permute(H(:, u, :), [2 3 1]);
        end
    end
    p.re = real(H);
    p.im = imag(H);
    ragged = {c{1}, c{2}(1:2, :)};
    unfilled = {c{1}, c{2}, []};
    uneven = {n{1}, n{2}(1:2)};
    blocked = {n{1}{1}, zeros(1, 4), n{1}{3}};
    save -v7 cells-v7.mat c s q n t d mimo p ragged unfilled uneven blocked
    save -text cells-text.mat c s q n t d p ragged
    save -v6 one-cell.mat c
    save -v7 one-struct.mat d
"""], check=True)
