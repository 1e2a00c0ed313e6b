"""Opens the zip archive that an xlsx or ods file is, without believing what it says of its size."""

import copy
import io
import zipfile
from xml.parsers import expat

from hazardlog.documents.reading.limits import MAX_UNPACKED, MEGABYTE, damaged, encrypted, too_large


def open_archive(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    size = sum(part.file_size for part in archive.infolist())
    if size > MAX_UNPACKED:
        raise too_large(f"Unpacked, the file is larger than the limit of {MAX_UNPACKED // MEGABYTE} MB.")
    for part in archive.infolist():
        if part.flag_bits & 1:
            raise encrypted()
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or _outgrows(archive, part):
            raise damaged()
    return archive


def _outgrows(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bool:
    """Reading to the end also tests the checksum."""
    longer = copy.copy(part)
    longer.file_size += 1
    with archive.open(longer) as stream:
        return sum(map(len, iter(lambda: stream.read(MEGABYTE), b""))) > part.file_size


def plain_parser() -> "expat.XMLParserType":
    """No workbook defines entities, and they can make a small part enormous."""

    def refuse(*declaration: object) -> None:
        raise damaged()

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    return parser
