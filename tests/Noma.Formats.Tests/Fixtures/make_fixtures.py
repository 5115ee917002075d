"""Writes the fixtures with the programs whose formats they test. Needs NumPy, SciPy, h5py and Octave; the tests do not.

H is 2 x 3 x 4 with H[r, u, a] = v - v/4 i, where v = 50 r + 10 u + a + 1. M is H[1].
"""
import subprocess

import h5py
import numpy as np
import scipy.io

r, u, a = np.indices((2, 3, 4))
H = (50 * r + 10 * u + a + 1) * (1 - 0.25j)
M = H[1]

for name, array, version in [
    ("c16", H, 1),
    ("c8-fortran-big-v2", np.asfortranarray(H.astype(">c8")), 2),
    ("f2-big-v3", H.real.astype(">f2"), 3),
    ("i2", H.real.astype("<i2"), 1),
    ("u8-big", H.real.astype(">u8"), 1),
]:
    with open(f"{name}.npy", "wb") as file:
        np.lib.format.write_array(file, array, version=(version, 0))

np.savez("stored.npz", H=H)
np.savez_compressed("deflated.npz", notes=np.array([{}], object), label="x", H=H)
scipy.io.savemat("level4.mat", {"label": "x", "M": M}, format="4")
scipy.io.savemat("level5.mat", {"label": "größe", "H": H.astype("c8"), "I": H.real.astype("i1"),
                                "s": {"t": "x", "H": H}})

for version in ("earliest", "latest"):
    with h5py.File(f"{version}.h5", "w", libver=version) as file:
        file["big"] = H.astype(">c16")
        file.create_dataset("run/H", data=H.astype("c8"), chunks=(1, 2, 3), compression="gzip",
                            shuffle=True, fletcher32=True)
        file.create_dataset("run/single", data=H, chunks=H.shape, compression="gzip")
        file["swapped"] = np.rec.fromarrays([H.imag, H.real], names="imag,real")
        if version == "latest":
            file.create_dataset("lzf", data=np.ones(99), compression="lzf")
            file["run/loop"] = h5py.SoftLink("loop")
            file["run/self"] = file["run"]


def matlab(group, name, array, matlab_class):
    if np.iscomplexobj(array):
        array = np.rec.fromarrays([array.real, array.imag], names="real,imag")
    dataset = group.create_dataset(name, data=array.T)
    if matlab_class:
        dataset.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return dataset.ref


# MATLAB's v7.3 layout, imitated.
with h5py.File("v73.mat", "w", userblock_size=512) as file:
    refs = file.create_group("#refs#")
    pair = np.array([[matlab(refs, "a", np.array([[120]], "u2"), "char"), matlab(refs, "b", M, "double")]],
                    h5py.ref_dtype)
    matlab(file, "H", H, "double")
    matlab(file, "c", pair, "cell")
    for name, array, matlab_class in [("s", H, "double"), ("t", pair, None)]:
        file.create_group(name).attrs["MATLAB_class"] = np.bytes_("struct")
        matlab(file[name], "H", array, matlab_class)
with open("v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

subprocess.run(["octave", "--quiet", "--eval", r"""
    save_header_format_string('# Created by Octave 7.3.0');
    [r, u, a] = ndgrid(0:1, 0:2, 0:3);
    H = (50*r + 10*u + a + 1) * (1 - 0.25i);
    M = squeeze(H(2, :, :));
    label = "x\n# name: fake\n# type: scalar\n";
    holes = sparse([1 0; 0 2]);
    c = {'x', holes; [], M};
    s.letters = ['ab'; 'cd'];
    s.H = H;
    t = struct('H', {1, M});
    f = @(x) x + M;
    save -v7 octave-v7.mat label holes c s t H
    save -text octave-text.mat f label holes c s t H
    save -text -zip octave-text.gz H
    c = {1, 2; 3, M};
    save -hdf5 octave.h5 c t H
"""], check=True)
