#!/usr/bin/env python3
"""Writes the files in fixtures/ with NumPy, SciPy, h5py, tifffile, Pillow and ImageMagick.

A name starts with what the file holds; Fixtures.java computes the same values.
"""

import os
import subprocess
from pathlib import Path

import h5py
import numpy as np
import scipy.io
import tifffile
from PIL import Image

os.chdir(Path(__file__).parent / "fixtures")
t, y, x = np.indices((5, 17, 20))
greys = ((67 * t + 31 * y + 7 * x + x * y) % 251).astype("u1")
deeps = greys.astype("u2") * 256 + (x + y).astype("u2")
fields = (greys - 125.5 + 1j * (100 - (3 * greys.astype(int)) % 199)).astype("c8")
grey, deep, field = greys[0], deeps[0], fields[0]
signed = grey.astype("i2") - 125
pair = np.stack([field.real, field.imag])
pairs = np.stack([fields.real, fields.imag], axis=1)
rgb = np.stack([grey] * 3, axis=-1)
green = rgb * np.array([0, 1, 0], "u1")


def numpy_files() -> None:
    np.save("field-plain.npy", field)
    np.save("field-double-big-endian.npy", field.astype(">c16"))
    np.save("field-planes-last.npy", np.moveaxis(pair, 0, -1))
    np.save("fields-fortran.npy", np.asfortranarray(fields))
    np.save("signed-half.npy", signed.astype("f2"))
    np.save("grey-rgb.npy", rgb)
    with open("deep-version3.npy", "wb") as file:
        np.lib.format.write_array(file, deep, version=(3, 0))
    np.savez("field-among-others.npz", note="text", mask=grey > 9, field=field, z=0.5)
    np.savez_compressed("fields-compressed.npz", shots=fields)
    np.savez_compressed("ambiguous-two-fields.npz", first=field, second=fields[1])
    np.save("refused-objects.npy", np.array([{}]))


def matlab_files() -> None:
    cell = np.empty((1, 2), object)
    cell[0] = ["text", field]
    scipy.io.savemat("field-double.mat", {"y": field.astype("c16"), "lambda": 532e-9})
    scipy.io.savemat("field-struct.mat", {"data": {"z": 1, "y": field}}, do_compression=True)
    scipy.io.savemat("field-cell.mat", {"c": cell}, do_compression=True)
    scipy.io.savemat("fields-last.mat", {"y": np.moveaxis(fields, 0, -1)}, do_compression=True)
    scipy.io.savemat("deep-uint16.mat", {"frame": deep})
    for name, data, options in (
        ("field-v73.mat", field, {}),
        ("fields-v73-chunked.mat", np.moveaxis(fields, 0, -1), {"chunks": (2, 8, 8), "compression": "gzip"}),
    ):
        with h5py.File(name, "w", userblock_size=512) as file:
            stored = np.ascontiguousarray(data.T).view([("real", "f4"), ("imag", "f4")])
            file.create_dataset("data/y", data=stored, **options).attrs["MATLAB_class"] = np.bytes_("single")
        with open(name, "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


def hdf5_files() -> None:
    for name, data, version, options in (
        ("field-h5py.h5", field, None, {}),
        ("signed-big-endian.h5", signed.astype(">i2"), None, {}),
        ("fields-edge-chunks.h5", fields, "latest", {"chunks": (2, 8, 8), "compression": "gzip", "shuffle": True}),
        ("deeps-growing-lzf.h5", deeps, "latest", {"maxshape": (None, 17, 20), "compression": "lzf"}),
        ("refused-growing-columns.h5", deep, "latest", {"maxshape": (17, None), "chunks": (8, 8)}),
    ):
        with h5py.File(name, "w", libver=version) as file:
            file.create_dataset("run/y", data=data, **options)
            file["run/again"] = file["run"]


def tiff_files() -> None:
    tifffile.imwrite("field-two-pages-64.tif", pair.astype("f8"), metadata=None)
    tifffile.imwrite("field-complex.tif", field)
    tifffile.imwrite("field-folded.tif", np.moveaxis(pair, 0, -1), compression="zlib")
    tifffile.imwrite("field-planar.tif", pair, planarconfig="separate", metadata=None)
    tifffile.imwrite("fields-hyperstack.tif", pairs, imagej=True, metadata={"axes": "TCYX"})
    tifffile.imwrite("fields-ome.tif", pairs, ome=True, compression="zlib", metadata={"axes": "TCYX"})
    tifffile.imwrite("deeps-bigtiff-big-endian.tif", deeps, bigtiff=True, byteorder=">", metadata=None)
    tifffile.imwrite("deeps-one-directory.tif", deeps, imagej=True, truncate=True, metadata={"axes": "TYX"})
    tifffile.imwrite("deep-tiles-predictor.tif", deep, tile=(16, 16), compression="zlib", predictor=True)
    tifffile.imwrite("signed-32.tif", signed.astype("i4"), rowsperstrip=5)
    tifffile.imwrite("grey-green-planar.tif", np.moveaxis(green, -1, 0), photometric="rgb", metadata=None)
    tifffile.imwrite("ambiguous-two-frames.tif", deeps[:2])
    tifffile.imwrite("refused-lzma.tif", grey, compression="lzma")
    with tifffile.TiffWriter("deep-thumbnail.tif") as file:
        file.write(deep, metadata=None)
        file.write(grey[::4, ::4], subfiletype=1, metadata=None)
    with tifffile.TiffWriter("refused-unequal-pages.tif") as file:
        file.write(deep, metadata=None)
        file.write(grey, metadata=None)
    Image.fromarray(grey).save("grey-packbits.tif", compression="packbits")
    Image.fromarray(signed.astype("f4")).save("signed-float-predictor.tif", compression="tiff_lzw", tiffinfo={317: 3})
    Image.fromarray(grey).save("lossy-jpeg.tif", compression="jpeg", quality=100)
    bits = np.unpackbits((deep >> 4).astype(">u2").view("u1")).reshape(-1, 16)[:, 4:]
    tifffile.imwrite("twelve-packed.tif", np.packbits(bits).reshape(17, 30), metadata=None)
    with tifffile.TiffFile("twelve-packed.tif", mode="r+b") as file:
        file.pages[0].tags["ImageWidth"].overwrite(20)
        file.pages[0].tags["BitsPerSample"].overwrite(12)
    # Enough different strings to widen the codes and fill the table.
    noise = (np.arange(100 * 100, dtype="u8") ** 3 % 65521 % 256).astype("u1").reshape(100, 100)
    Image.fromarray(noise).save("noise-lzw.tif", compression="tiff_lzw")


def pictures() -> None:
    Image.fromarray(deep).save("deep-16.png")
    Image.fromarray(grey).save("grey-8.bmp")
    Image.fromarray(green).save("grey-green.bmp")
    Image.fromarray(grey).convert("LA").save("grey-alpha.png")
    Image.fromarray(rgb).save("lossy-rgb.jpg", quality=100)
    for source, options, target in (
        ("deep-16.png", "", "PNG48:deep-rgb.png"),
        ("grey-8.bmp", "", "PNG8:grey-palette.png"),
        ("deep-16.png", "-compress LZW -define tiff:endian=msb", "deep-lzw-big-endian.tif"),
    ):
        subprocess.run(["convert", source, "-strip", *options.split(), target], check=True)


for write in (numpy_files, matlab_files, hdf5_files, tiff_files, pictures):
    write()
