#!/usr/bin/python3
"""Writes the files in this folder with other people's encoders (Debian: python3-tifffile python3-pil
python3-pydicom libtiff-tools imagemagick). FileFormatsTest knows their values from the same formula."""
import os
import subprocess

import numpy as np
import pydicom
import tifffile
from PIL import Image

os.chdir(os.path.dirname(os.path.abspath(__file__)))
WIDTH, HEIGHT = 21, 18


def ramp(planes=1):
    """0 to 100: (3x + 5y + 7 plane) mod 101."""
    plane, y, x = np.mgrid[:planes, :HEIGHT, :WIDTH]
    return (3 * x + 5 * y + 7 * plane) % 101


def last(planes):
    return np.moveaxis(planes, 0, -1)


def recode(source, name, *options):
    subprocess.run(["tiffcp", *options, source, name], check=True)


grey = ramp()[0]
for kind, values in dict(uint8=grey * 2, int8=grey - 50, uint16=grey * 600, int16=grey * 600 - 30000,
                         uint32=grey * 2**25, int32=(grey - 50) * 2**20, float16=grey - 50.5,
                         float32=grey - 50.5, float64=grey - 50.5).items():
    tifffile.imwrite(f"{kind}.tif", values.astype(kind), byteorder=">")
    tifffile.imwrite(f"{kind}-deflate.tif", values.astype(kind), compression="zlib", rowsperstrip=5)
tifffile.imwrite("int64.tif", (grey - 50).astype("int64"))
recode("uint8.tif", "uint8-packbits.tif", "-c", "packbits", "-r", "4")
recode("uint8.tif", "uint8-lzw-predictor.tif", "-c", "lzw:2", "-r", "4")
recode("uint8.tif", "uint8-zstd.tif", "-c", "zstd")
recode("uint16.tif", "uint16-lzw-predictor.tif", "-c", "lzw:2", "-B", "-r", "4")
recode("uint16.tif", "uint16-deflate-predictor.tif", "-c", "zip:2", "-L")
recode("uint16.tif", "uint16-bigtiff-tiled.tif", "-8", "-c", "lzw:2", "-t", "-w", "16", "-l", "16")
recode("int32.tif", "int32-predictor.tif", "-c", "lzw:2", "-L")
recode("float32.tif", "float32-predictor.tif", "-c", "zip:3", "-L")
recode("float32.tif", "float32-tiled.tif", "-c", "zip", "-t", "-w", "16", "-l", "16")
tifffile.imwrite("uint16-white-is-zero.tif", (grey * 600).astype("uint16"), photometric="miniswhite", compression="zlib")
tifffile.imwrite("bilevel.tif", grey > 50, photometric="minisblack")
recode("bilevel.tif", "bilevel-fax.tif", "-c", "g4")
tifffile.imwrite("blank.tif", np.zeros((2048, 2048), "uint8"), compression="zlib", rowsperstrip=2048)

rgb = last(ramp(3) * 2).astype("uint8")
tifffile.imwrite("rgb.tif", rgb, rowsperstrip=4)
recode("rgb.tif", "rgb-planar.tif", "-p", "separate", "-c", "lzw")
recode("rgb.tif", "rgb-predictor.tif", "-c", "zip:2")
tifffile.imwrite("rgb-alpha.tif", np.dstack([rgb, grey.astype("uint8")]), compression="zlib")
tifffile.imwrite("rgb48.tif", last(ramp(3) * 600).astype("uint16"))
recode("rgb48.tif", "rgb48-deflate.tif", "-c", "zip", "-r", "4")
tifffile.imwrite("planar-5.tif", (ramp(5) * 600).astype("uint16"), photometric="minisblack", planarconfig="separate")
tifffile.imwrite("float-rgb.tif", last(ramp(3) - 50.5).astype("float32"), photometric="rgb")
flat = Image.new("RGB", (WIDTH, HEIGHT), (200, 100, 40))
flat.save("flat-rgb.tif")
recode("flat-rgb.tif", "flat-jpeg.tif", "-c", "jpeg:95", "-r", "16")
os.remove("flat-rgb.tif")
flat.convert("L").save("flat-grey-jpeg.tif", compression="jpeg")

planes = (ramp(12) * 2).astype("uint8").reshape(2, 3, 2, HEIGHT, WIDTH)
tifffile.imwrite("imagej-deflate.tif", planes, imagej=True, compression="zlib", resolution=(4, 2),
                 metadata=dict(axes="TZCYX", unit="um", spacing=3, finterval=7))
tifffile.imwrite("imagej-one-directory.tif", planes, imagej=True, truncate=True, resolution=(4, 2),
                 metadata=dict(axes="TZCYX", unit="um", spacing=3, finterval=7))
tifffile.imwrite("ome-czt.ome.tif", planes.transpose(2, 0, 1, 3, 4), photometric="minisblack",
                 metadata=dict(axes="CTZYX", PhysicalSizeX=0.25, PhysicalSizeY=0.5, PhysicalSizeZ=3, TimeIncrement=7))
with tifffile.TiffWriter("two-series.ome.tif") as file:
    file.write(planes[0, 0, 0])
    file.write(planes[0, 0, 1])
with tifffile.TiffWriter("preview-first.tif") as file:
    file.write(planes[0, 0, 0, ::2, ::2], subfiletype=1)
    file.write(planes[0, 0, 0])
with tifffile.TiffWriter("mixed-pages.tif") as file:
    file.write(planes[0, 0, 0])
    file.write(planes[0, 0, 0].T)

Image.fromarray((grey * 600).astype("uint16")).save("uint16.png")
Image.fromarray((grey * 2).astype("uint8")).convert("LA").save("uint8-alpha.png")
Image.fromarray(grey > 50).save("bilevel.png")
for extension in ("bmp", "gif", "pgm"):
    Image.fromarray((grey * 2).astype("uint8")).save(f"uint8.{extension}")
Image.fromarray(rgb).save("rgb.png")
Image.fromarray(rgb).save("rgb.bmp")
tiled_jpeg = "-compress jpeg -quality 100 -define tiff:tile-geometry=16x16"
for name, options in {"rgb-jpeg-tiled": tiled_jpeg, "cmyk": "-colorspace CMYK -compress lzw",
                      "ycbcr-jpeg-tiled": "-colorspace YCbCr -sampling-factor 1x1 " + tiled_jpeg}.items():
    subprocess.run(["convert", "rgb.png", *options.split(), f"{name}.tif"], check=True)
Image.fromarray(rgb).save("rgb.jpg")
Image.new("RGBA", (WIDTH, HEIGHT), (0, 100, 255, 51)).save("translucent.png")

meta = pydicom.dataset.FileMetaDataset()
meta.MediaStorageSOPClassUID, meta.MediaStorageSOPInstanceUID = "1.2.840.10008.5.1.4.1.1.2", "1.2.3"
meta.TransferSyntaxUID = pydicom.uid.ExplicitVRLittleEndian
scan = pydicom.dataset.FileDataset("", {}, file_meta=meta, preamble=bytes(128))
scan.update(dict(Rows=HEIGHT, Columns=WIDTH, BitsAllocated=16, BitsStored=16, HighBit=15, SamplesPerPixel=1,
                 PixelRepresentation=1, PhotometricInterpretation="MONOCHROME2", PixelSpacing=[0.5, 0.25],
                 RescaleSlope=2.5, RescaleIntercept=-10))
scan.PixelData = (grey - 50).astype("<i2").tobytes()
scan.save_as("rescaled.dcm")
